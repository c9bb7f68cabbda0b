import { type Dialect, escapeAttribute, type LibrarySource, type LibraryTarget } from "../../mod.ts";
import {
  type ActionGroup,
  actionId,
  type ActionSet,
  binaryId,
  type NativeAction,
  type Processor,
  processorFor,
  PROCESSORS,
} from "./actions.ts";
import { NAMING_RULES } from "./rules.ts";

// Turns declared actions into library fragments. They are written in v3's syntax, which serves both dialects.

/** A library source that holds each of `fragments` in a `Fragment`. */
export function librarySource(name: string, fragments: readonly string[]): LibrarySource {
  const body = fragments.map((fragment) => `<Fragment>${fragment}</Fragment>\n`).join("");
  return { name, text: `<Wix xmlns="http://schemas.microsoft.com/wix/2006/wi">\n${body}</Wix>` };
}

function binaryOf(set: ActionSet, action: NativeAction, dialect: Dialect, processor: Processor): string {
  return binaryId({ ...set, v3Binary: action.v3Binary ?? set.v3Binary }, dialect, processor);
}

function groupFragment(set: ActionSet, group: ActionGroup, target: LibraryTarget, processor: Processor): string {
  const { dialect, isModule } = target;
  const idOf = (action: NativeAction): string => actionId(set, action, dialect, processor);
  const anchor = (name: string): string => {
    const sibling = set.groups.flatMap(({ actions }) => actions).find(({ id }) => id === name);
    return sibling ? idOf(sibling) : name;
  };
  const schedule = (action: NativeAction): string => {
    const { before, after, sequence, condition = "" } = action;
    const neighbour = before ?? after;
    if (neighbour === undefined) return "";
    const side = before ? "Before" : "After";
    const place = sequence && !isModule ? `Sequence="${sequence}"` : `${side}="${anchor(neighbour)}"`;
    const custom = `<Custom Action="${idOf(action)}" ${place} Overridable="yes">${escapeAttribute(condition)}</Custom>`;
    return `<InstallExecuteSequence>${custom}</InstallExecuteSequence>` +
      (action.inDialogs ? `<InstallUISequence>${custom}</InstallUISequence>` : "");
  };
  const define = (action: NativeAction): string =>
    `<CustomAction Id="${idOf(action)}" BinaryKey="${binaryOf(set, action, dialect, processor)}"` +
    ` DllEntry="${action.entry ?? action.id}" Return="${action.ignoresFailure ? "ignore" : "check"}"` +
    (action.execute ? ` Execute="${action.execute}" Impersonate="${action.impersonates ? "yes" : "no"}"` : "") +
    (action.runsOnce ? ` Execute="firstSequence"` : "") + (action.hidesData ? ` HideTarget="yes"` : "") +
    (group.modularized ? "/>" : ` SuppressModularization="yes"/>`);
  const progress = (action: NativeAction): string =>
    group.showsProgress ? `<UI><ProgressText Action="${idOf(action)}">!(loc.${action.id})</ProgressText></UI>` : "";
  return [
    ...group.actions.map((action) => define(action) + schedule(action) + progress(action)),
    ...(group.tables ?? []).map((table) => `<EnsureTable Id="${table}"/>`),
    group.needs ? `<CustomActionRef Id="${idOf({ id: group.needs })}"/>` : "",
    group.input ? `<PropertyRef Id="${group.input}"/>` : "",
    group.errors ? `<UIRef Id="${group.errors.ui}"/>` : "",
  ].join("");
}

function errorFragments({ errors }: ActionGroup): string[] {
  if (errors === undefined) return [];
  const rows = Object.entries(errors.strings).map(([number, id]) => `<Error Id="${number}">!(loc.${id})</Error>`);
  return [`<UI Id="${errors.ui}">${rows.join("")}</UI>`];
}

function outputFragments(set: ActionSet, { actions, outputs = [] }: ActionGroup, target: LibraryTarget): string[] {
  const { dialect, platform } = target;
  const processor = NAMING_RULES[dialect].propertiesFollowProcessor ? processorFor(dialect, platform) : "x86";
  const action = actionId(set, actions[0], dialect, processor);
  return outputs.map((properties) =>
    properties.map((id) => `<Property Id="${id}" Secure="yes"/>`).join("") + `<CustomActionRef Id="${action}"/>`
  );
}

/** Windows on x64 always runs x64 actions, while Server Core and Wine may lack the 32-bit ones. */
function dllName({ v4Prefix }: ActionSet, { dialect, platform }: LibraryTarget, processor: Processor): string {
  if (NAMING_RULES[dialect].hasVersionPrefix) return `wick-ca-${processor}-${v4Prefix.at(-1)}.dll`;
  return processor === "x86" && platform === "x64" ? "wick-ca-x64-W.dll" : `wick-ca-${processor}-3.dll`;
}

function binaryFragments(set: ActionSet, target: LibraryTarget, processor: Processor): string[] {
  const actions = set.groups.flatMap((group) => group.actions);
  const ids = new Set(actions.map((action) => binaryOf(set, action, target.dialect, processor)));
  const binary = (id: string): string => `<Binary Id="${id}" SourceFile="ext:${dllName(set, target, processor)}"/>`;
  // An extension's further DLLs come together, as in WiX.
  const usual = binaryId(set, target.dialect, processor);
  return [...Map.groupBy(ids, (id) => id === usual).values()].map((group) => group.map(binary).join(""));
}

/** The content of each fragment that an extension's actions need. */
export function actionFragments(set: ActionSet, target: LibraryTarget): string[] {
  return [
    ...set.groups.flatMap((group) => outputFragments(set, group, target)),
    // Groups may share their errors.
    ...new Set(set.groups.flatMap(errorFragments)),
    ...PROCESSORS.flatMap((processor) => [
      ...binaryFragments(set, target, processor),
      ...set.groups.map((group) => groupFragment(set, group, target, processor)),
    ]),
  ];
}

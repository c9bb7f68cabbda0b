import type { RowFields } from "../../object/row-fields.ts";
import type { Access, Dialect } from "../../object/section.ts";
import {
  isStandardAction,
  SEQUENCE_TABLES,
  type SequenceTable,
  STANDARD_ACTIONS,
  UNNUMBERED_ACTIONS,
} from "../../schema/actions.ts";
import { EXIT_SEQUENCES } from "../../schema/attributes.ts";
import { attributeValue, type XmlElement } from "../../xml/tree.ts";
import {
  type AttributeSite,
  type AttributeType,
  type AttributeValues,
  required,
  unsetIfIllegal,
  v4,
} from "../framework/attribute.ts";
import type { ElementContext } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { illegalWithAttributes, schemaViolation, unexpectedAttribute } from "../framework/messages.ts";
import { SECTION_PARENTS } from "../framework/scope.ts";
import { identifier, integer, mapped, MAX_SHORT, type SymbolId, symbolId, text, yesNo } from "../framework/types.ts";
import { refuseBoth } from "../helpers/checks.ts";
import { conditionOf } from "../helpers/inner-text.ts";
import {
  exitOverridesNeighbour,
  ignoredExit,
  relativeToItself,
  sequenceAndExit,
  unknownAction,
  unscheduled,
} from "./messages.ts";

/** The element that fills a sequence table. */
function elementOf(table: SequenceTable): string {
  return table === "AdvtExecuteSequence" ? "AdvertiseExecuteSequence" : table;
}

const SEQUENCES = SEQUENCE_TABLES.map(elementOf);

/** Standard actions that have a default number and may still be put before or after another. */
const MOVABLE_ACTIONS = ["AppSearch", "CCPSearch", "RMCCPSearch", "LaunchConditions", "FindRelatedProducts"];
/** Standard actions that the author must give a place. */
const PLACED_ACTIONS = [...UNNUMBERED_ACTIONS, "InstallExecute", "InstallExecuteAgain"];

/** Where the language allows an action besides the sequences that number it. */
const OTHER_SEQUENCES: Readonly<Partial<Record<SequenceTable, readonly string[]>>> = {
  InstallExecuteSequence: UNNUMBERED_ACTIONS,
  InstallUISequence: ["ResolveSource", "ScheduleReboot"],
  AdminExecuteSequence: ["ResolveSource"],
  AdminUISequence: ["InstallAdminPackage", "InstallFiles", "InstallFinalize", "InstallInitialize", "InstallValidate"],
};

/** Schedules an action on behalf of another element, and references the one that it is placed by. */
export function scheduleAction(context: ElementContext, action: RowFields["WixAction"], access?: Access): void {
  const neighbour = action.Before ?? action.After ?? "";
  if (neighbour === action.Action) context.report(relativeToItself(neighbour, action.Before ? "Before" : "After"));
  if (context.dialect === "v3" && !isStandardAction(neighbour)) context.reference("CustomAction", neighbour);
  else context.reference("WixAction", `${action.SequenceTable}/${neighbour}`);
  context.addRow("WixAction", action, access);
}

const onExit: AttributeType<number> = {
  ...unsetIfIllegal(mapped<number>(EXIT_SEQUENCES)),
  passedOver(value: string, site: AttributeSite): boolean {
    if (site.dialect === "v3" || value === "" || Object.hasOwn(EXIT_SEQUENCES, value)) return false;
    site.report(ignoredExit(site.element, value, Object.keys(EXIT_SEQUENCES)));
    return true;
  },
};

const FIXED = { Condition: v4(text), Sequence: integer(1, MAX_SHORT), Suppress: yesNo, Overridable: yesNo };
const MOVABLE = { ...FIXED, After: identifier, Before: identifier };
const PLACED = { ...MOVABLE, OnExit: onExit };

type Placement = Partial<AttributeValues<typeof PLACED>>;

function compileAction(context: ElementContext, symbol: SymbolId, attributes: Placement, needsPlace: boolean): void {
  const { Before, After, Overridable, Suppress, Sequence = attributes.OnExit } = attributes;
  const { name } = context.node;
  const Action = symbol.id;
  const SequenceTable = SEQUENCE_TABLES[SEQUENCES.indexOf(context.parentName)];
  const neighbour = Before === undefined ? "After" : "Before";
  if (context.dialect === "v3" && attributes.Sequence !== undefined && attributes.OnExit !== undefined) {
    context.report(sequenceAndExit(name));
  } else refuseBoth(context, attributes, "Sequence", "OnExit");
  const isExitFirst = context.dialect === "v4" && attributes.OnExit !== undefined;
  if (!isExitFirst) refuseBoth(context, attributes, attributes.OnExit === undefined ? "Sequence" : "OnExit", neighbour);
  else if (attributes[neighbour] !== undefined) context.report(exitOverridesNeighbour(name, neighbour));
  refuseBoth(context, attributes, "After", "Before");
  const isPlaced = (Sequence ?? Before ?? After) !== undefined;
  if (needsPlace && !isPlaced && !Suppress) context.report(unscheduled(name));
  if (Action === Before || Action === After) context.report(relativeToItself(Action, neighbour));
  if (Overridable && isStandardAction(Action) && !PLACED_ACTIONS.includes(Action)) {
    context.report(unexpectedAttribute(name, "Overridable", "A standard action can always be overridden."));
  }
  if (Suppress) {
    if (isPlaced || Overridable) {
      context.report(illegalWithAttributes(name, "Suppress", ["Before", "After", "Sequence", "Overridable"]));
    }
    return context.addRow("WixSuppressAction", { SequenceTable, Action });
  }
  const Condition = conditionOf(context, attributes.Condition);
  const access = Overridable && context.dialect === "v4" ? "virtual" : symbol.access;
  if (attributes[neighbour] !== undefined) context.reference("WixAction", `${SequenceTable}/${attributes[neighbour]}`);
  const position = isExitFirst ? { Sequence } : { Sequence, Before, After };
  context.addRow("WixAction", { SequenceTable, Action, Condition, ...position, Overridable }, access);
}

/**
 * @example
 * <InstallExecuteSequence>
 *   <Custom Action="Configure" After="InstallFiles" Condition="NOT REMOVE" />
 * </InstallExecuteSequence>
 * @example v3
 * <InstallExecuteSequence>
 *   <Custom Action="Configure" After="InstallFiles">NOT REMOVE</Custom>
 * </InstallExecuteSequence>
 */
const custom = element({
  name: "Custom",
  summary: "Schedules a custom action.",
  parents: SEQUENCES,
  text: "v3",
  attributes: { Action: required(symbolId), ...PLACED },
  compile(attributes, context): void {
    context.reference("CustomAction", attributes.Action.id);
    compileAction(context, attributes.Action, attributes, true);
  },
});

/**
 * @example
 * <InstallUISequence>
 *   <Show Dialog="Welcome" Before="ExecuteAction" Condition="NOT Installed" />
 * </InstallUISequence>
 */
const show = element({
  name: "Show",
  summary: "Schedules a dialog.",
  parents: SEQUENCES.map((name) => name.includes("UI") ? name : `v4:${name}`),
  text: "v3",
  attributes: { Dialog: required(symbolId), ...PLACED },
  compile(attributes, context): void {
    context.reference("Dialog", attributes.Dialog.id);
    compileAction(context, attributes.Dialog, attributes, true);
  },
});

/**
 * @action FindRelatedProducts Looks for installed products that match the Upgrade table, and lists them in its
 * properties.
 * @action AppSearch Runs the searches, and puts what they find into their properties.
 * @action LaunchConditions Tests the launch conditions, and ends the installation with the message of one that is
 * false.
 * @action CCPSearch Looks on the machine for a product that qualifies for an upgrade.
 * @action RMCCPSearch Looks for a qualifying product on the removable drive that `CCP_DRIVE` names.
 * @action ValidateProductID Checks the product key against `PIDTemplate`, and sets `ProductID`.
 * @action CostInitialize Starts the costing, which works out what is installed where and how much room that takes.
 * @action FileCost Compares the package's files with those on the machine, and counts the room that they need.
 * @action IsolateComponents Adds a private copy of each isolated component beside its program.
 * @action CostFinalize Ends the costing. From here on, directories have paths, and features and components have states.
 * @action SetODBCFolders Points each ODBC driver's directory to where that driver is installed already.
 * @action MigrateFeatureStates Selects the features that the version being upgraded has installed.
 * @action ExecuteAction Hands over from the dialogs to the execute sequence.
 * @action InstallValidate Checks that there is enough room, and that no file to be changed is in use.
 * @action InstallInitialize Starts the installation script, into which the changes to the machine are written.
 * @action AllocateRegistrySpace Makes sure that the registry has the room that `AVAILABLEFREEREG` asks for.
 * @action ProcessComponents Records which components the product uses, and where their key paths are.
 * @action UnpublishComponents Withdraws the categories of the features that are removed.
 * @action MsiUnpublishAssemblies Withdraws the advertisement of the assemblies that are removed.
 * @action UnpublishFeatures Removes the record of the features' states.
 * @action StopServices Stops the services that `ServiceControl` names.
 * @action DeleteServices Deletes the services that `ServiceControl` marks for removal.
 * @action UnregisterComPlus Removes COM+ applications.
 * @action SelfUnregModules Calls `DllUnregisterServer` in the self-registering files that are removed.
 * @action UnregisterTypeLibraries Unregisters the advertised type libraries that are removed.
 * @action RemoveODBC Removes ODBC drivers, translators and data sources.
 * @action UnregisterFonts Unregisters the fonts that are removed.
 * @action RemoveRegistryValues Removes the values of components that go, and the values and keys that are listed for
 * removal.
 * @action UnregisterClassInfo Unregisters the advertised COM classes that are removed.
 * @action UnregisterExtensionInfo Unregisters the advertised file extensions that are removed.
 * @action UnregisterProgIdInfo Unregisters the advertised ProgIds that are removed.
 * @action UnregisterMIMEInfo Unregisters the advertised MIME types that are removed.
 * @action RemoveIniValues Removes entries from .ini files.
 * @action RemoveShortcuts Deletes the shortcuts that are removed.
 * @action RemoveEnvironmentStrings Takes back the changes to environment variables of the components that go.
 * @action RemoveDuplicateFiles Deletes the copies that `DuplicateFiles` made.
 * @action RemoveFiles Deletes the files of components that go, and what `RemoveFile` and `RemoveFolder` name.
 * @action RemoveFolders Deletes the folders that `CreateFolder` made, if they are empty.
 * @action CreateFolders Creates the folders that `CreateFolder` names.
 * @action MoveFiles Copies or moves files that are on the machine already.
 * @action InstallAdminPackage Copies the package to the administrative image.
 * @action InstallFiles Copies the package's files to the machine.
 * @action PatchFiles Applies the binary deltas of a patch.
 * @action DuplicateFiles Makes the copies of installed files that `CopyFile` asks for.
 * @action BindImage Binds programs that have a `BindPath` to the DLLs that they import.
 * @action CreateShortcuts Creates the shortcuts.
 * @action RegisterClassInfo Registers advertised COM classes.
 * @action RegisterExtensionInfo Registers advertised file extensions and their verbs.
 * @action RegisterProgIdInfo Registers advertised ProgIds.
 * @action RegisterMIMEInfo Registers advertised MIME types.
 * @action WriteRegistryValues Writes the registry values.
 * @action WriteIniValues Writes entries into .ini files.
 * @action WriteEnvironmentStrings Changes the environment variables of the components that are installed.
 * @action RegisterFonts Registers the installed fonts.
 * @action InstallODBC Installs ODBC drivers, translators and data sources.
 * @action RegisterTypeLibraries Registers advertised type libraries.
 * @action SelfRegModules Calls `DllRegisterServer` in the self-registering files that are installed.
 * @action RegisterComPlus Installs COM+ applications.
 * @action InstallServices Creates the services that `ServiceInstall` describes.
 * @action MsiConfigureServices Applies `ServiceConfig` and `ServiceConfigFailureActions`.
 * @action StartServices Starts the services that `ServiceControl` names.
 * @action RegisterUser Records the user's name, company and product ID.
 * @action RegisterProduct Enters the product in the list of installed programs, and keeps a copy of the package.
 * @action PublishComponents Publishes the categories of the features that are installed or advertised.
 * @action MsiPublishAssemblies Advertises the assemblies that are installed.
 * @action PublishFeatures Records the state of each feature, and its components.
 * @action PublishProduct Records the product's name, version, icon and source, which makes it known to Windows
 * Installer.
 * @action InstallExecute Runs the script that has been written so far, without ending the transaction.
 * @action InstallExecuteAgain Does the same as `InstallExecute`, at a second place in the sequence.
 * @action InstallFinalize Runs the rest of the script, and ends the transaction.
 * @action DisableRollback Turns rollback off for the rest of the installation.
 * @action ForceReboot Restarts the machine at this point, and goes on with the installation afterwards.
 * @action RemoveExistingProducts Uninstalls the products that `FindRelatedProducts` found. Its place decides how an
 * upgrade goes.
 * @action ResolveSource Finds the package's source, asking the user if need be, and sets `SourceDir`.
 * @action ScheduleReboot Asks for a restart when the installation has ended.
 * @example
 * <InstallExecuteSequence>
 *   <RemoveExistingProducts After="InstallInitialize" />
 *   <StartServices Condition="NOT NOSTART" />
 *   <SelfRegModules Suppress="yes" />
 * </InstallExecuteSequence>
 */
function standardActions(): ElementDeclaration[] {
  const homes = new Map<string, string[]>();
  for (const table of SEQUENCE_TABLES) {
    for (const name of [...Object.keys(STANDARD_ACTIONS[table]), ...OTHER_SEQUENCES[table] ?? []]) {
      homes.set(name, [...homes.get(name) ?? [], elementOf(table)]);
    }
  }
  return Array.from(homes, ([name, sequences]) => {
    const needsPlace = PLACED_ACTIONS.includes(name);
    const numbered = MOVABLE_ACTIONS.includes(name) ? MOVABLE : FIXED;
    return element({
      name,
      summary: STANDARD_ACTION_SUMMARY,
      parents: SEQUENCES,
      text: "v3",
      attributes: needsPlace ? PLACED : numbered,
      compile(attributes, context): void {
        // v4+ has no schema check, and takes any action in any sequence.
        if (context.dialect === "v3" && !sequences.includes(context.parentName)) {
          context.report(
            schemaViolation(`${context.parentName} cannot run ${name}.`, `Move it to ${sequences.join(" or ")}.`),
          );
        }
        compileAction(context, { id: name }, attributes, needsPlace);
      },
    });
  });
}

/** v4+ takes any element for the action of its name, which needs a number unless it is suppressed. */
function unlistedAction(child: XmlElement, dialect: Dialect): ElementDeclaration | undefined {
  if (dialect === "v3" || (attributeValue(child, "Sequence") ?? attributeValue(child, "Suppress")) === undefined) {
    return undefined;
  }
  return element({
    name: child.name,
    summary: "Numbers or suppresses the action of this name.",
    parents: SEQUENCES,
    attributes: FIXED,
    compile(attributes, context): void {
      if (!attributes.Suppress && !isStandardAction(child.name)) context.report(unknownAction(child.name));
      compileAction(context, { id: child.name }, attributes, true);
    },
  });
}

/** The summary that all standard actions share. */
export const STANDARD_ACTION_SUMMARY = "Moves, conditions or suppresses the standard action.";

/**
 * The sequences and what they schedule.
 * @element InstallExecuteSequence InstallUISequence AdminExecuteSequence AdminUISequence AdvertiseExecuteSequence
 * @example
 * <InstallExecuteSequence>
 *   <Custom Action="Configure" After="InstallFiles" />
 * </InstallExecuteSequence>
 * @example
 * <InstallUISequence>
 *   <Show Dialog="Finished" OnExit="success" />
 * </InstallUISequence>
 * @example
 * <AdminExecuteSequence>
 *   <Custom Action="WriteReport" Before="InstallFinalize" />
 * </AdminExecuteSequence>
 * @example
 * <AdminUISequence>
 *   <Show Dialog="ChooseShare" Before="ExecuteAction" />
 * </AdminUISequence>
 * @example
 * <AdvertiseExecuteSequence>
 *   <Custom Action="SetEdition" Before="CostInitialize" />
 * </AdvertiseExecuteSequence>
 */
export const SEQUENCE_ELEMENTS: readonly ElementDeclaration[] = [
  ...SEQUENCES.map((name) =>
    element({
      name,
      summary: "Schedules actions in the sequence of this name.",
      parents: name.includes("UI") ? [...SECTION_PARENTS, "UI"] : SECTION_PARENTS,
      attributes: {},
      overlooksAttributes: true,
      otherChild: unlistedAction,
      compile: () => {},
    })
  ),
  custom,
  show,
  ...standardActions(),
];

import { componentDirectory, V4_COMPONENT_PARENTS } from "../components/component.ts";
import { componentOwner } from "../components/scope.ts";
import { FOLDER } from "../folders/scope.ts";
import { required } from "../framework/attribute.ts";
import { enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { relativePath } from "../framework/folder-path.ts";
import { identifier, text } from "../framework/types.ts";
import { emptyExclusion, subdirectoryWithoutDirectory } from "./messages.ts";

/** The namespace of wick's own additions to the language. */
const WICK_NAMESPACE = "urn:wick";

/** What the children of a `Files` say. */
const HARVEST: ScopeKey<{ readonly excluded: string[]; userKey?: string }> = scopeKey("harvest");

/**
 * @element Files Exclude
 * @example
 * <Files Directory="INSTALLFOLDER" Include="publish\**">
 *   <Exclude Files="publish\**\*.pdb" />
 * </Files>
 */
const files = element({
  name: "Files",
  summary: "Installs every file that matches a pattern, each in a component of its own.",
  only: "v4",
  parents: V4_COMPONENT_PARENTS,
  attributes: { Include: required(text), Directory: identifier, Subdirectory: relativePath },
  compile({ Include, Directory, Subdirectory }, context): void {
    const choices: { excluded: string[]; userKey?: string } = { excluded: [] };
    context.provide(HARVEST, choices);
    context.compileChildren();
    const owner = componentOwner(context);
    const hasDirectory = (Directory ?? context.inherited(FOLDER)?.directory) !== undefined;
    if (Subdirectory && !hasDirectory) context.report(subdirectoryWithoutDirectory(Subdirectory));
    context.addRow("WixHarvestFiles", {
      Directory_: componentDirectory(context, Directory, hasDirectory ? Subdirectory : undefined),
      Include,
      Exclude: choices.excluded.join(";") || undefined,
      SourceFolder: context.inherited(FOLDER)?.source || undefined,
      ParentKind: owner?.kind,
      ParentId: owner?.id,
      UserKey: choices.userKey,
    });
  },
});

const exclude = element({
  name: "Exclude",
  summary: "Files that the Files element around it leaves out.",
  only: "v4",
  parents: ["Files"],
  overlooksContentFrom: 7,
  attributes: { Files: text },
  compile({ Files }, context): void {
    if (Files === undefined) context.report(emptyExclusion());
    else enclosing(context, HARVEST).excluded.push(Files);
  },
});

/**
 * @example
 * <Files Directory="INSTALLFOLDER" Include="publish\**">
 *   <wick:PerUser xmlns:wick="urn:wick" Key="Software\Acme\Tools" />
 * </Files>
 */
const perUser = element({
  name: "PerUser",
  namespaces: [WICK_NAMESPACE],
  summary: "Gives harvested files key paths under a key of HKCU, and removes their folders, as a user's profile needs.",
  only: "v4",
  parents: ["Files"],
  attributes: { Key: required(text) },
  compile({ Key }, context): void {
    enclosing(context, HARVEST).userKey = Key;
  },
});

/** The elements that ask for files to be harvested before linking. */
export const HARVEST_ELEMENTS: readonly ElementDeclaration[] = [files, exclude, perUser];

import { FEATURE_PARENTS } from "../components/component.ts";
import { joinOwner } from "../components/scope.ts";
import { DIRECTORY_PARENTS } from "../folders/directory.ts";
import { FOLDER } from "../folders/scope.ts";
import { required } from "../framework/attribute.ts";
import { enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { expectedHereOrInParent } from "../framework/messages.ts";
import { identifier, text, yesNo } from "../framework/types.ts";
import { diskId, language } from "../helpers/attribute-types.ts";
import { looseSymbolId } from "../helpers/ids.ts";
import { SOURCE_FILE, sourceFileOf } from "../helpers/source-file.ts";

const CONFIGURATION: ScopeKey<string[]> = scopeKey("module configuration");

/**
 * @element Merge ConfigurationData MergeRef
 * @example
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Runtime" Language="1033" SourceFile="runtime.msm">
 *     <ConfigurationData Name="Port" Value="8080" />
 *   </Merge>
 * </DirectoryRef>
 * <Feature Id="Main">
 *   <MergeRef Id="Runtime" />
 * </Feature>
 */
const merge = element({
  name: "Merge",
  summary: "Merges a module into the package, under the directory around it.",
  parents: DIRECTORY_PARENTS,
  attributes: {
    Id: required(looseSymbolId),
    DiskId: diskId,
    FileCompression: yesNo,
    Language: required(language),
    ...SOURCE_FILE,
  },
  compile(attributes, context): void {
    const { Id, DiskId, FileCompression, Language } = attributes;
    const folder = enclosing(context, FOLDER);
    const disk = DiskId ?? folder.diskId;
    if (DiskId !== undefined) context.reference("Media", String(DiskId));
    if (disk === undefined && context.dialect === "v3") {
      context.report(expectedHereOrInParent("Merge", "DiskId", "Directory"));
    }
    const pairs: string[] = [];
    context.provide(CONFIGURATION, pairs);
    context.compileChildren();
    context.addRow("WixMerge", {
      WixMerge: Id.id,
      Language,
      Directory_: folder.directory ?? "TARGETDIR",
      SourceFile: sourceFileOf(context, attributes),
      DiskId: disk ?? 1,
      FileCompression,
      ConfigurationData: pairs.join(",") || undefined,
    }, Id.access);
  },
});

/** Escapes only what would break the list, so that `!(...)` variables stay readable to the binder. */
function escaped(value: string): string {
  return value.replace(/[%=,]/g, encodeURIComponent);
}

const configurationData = element({
  name: "ConfigurationData",
  summary: "The value of one of the module's configuration items.",
  parents: ["Merge"],
  attributes: { Name: required(text), Value: required(text) },
  compile({ Name, Value }, context): void {
    enclosing(context, CONFIGURATION).push(`${escaped(Name)}=${escaped(Value)}`);
  },
});

const mergeRef = element({
  name: "MergeRef",
  summary: "Puts a merged module's components in a feature.",
  parents: FEATURE_PARENTS,
  attributes: { Id: required(identifier), Primary: yesNo },
  compile({ Id, Primary }, context): void {
    context.reference("WixMerge", Id);
    joinOwner(context, "Merge", Id, Primary);
  },
});

/** The use of merge modules in a package. */
export const MERGE_ELEMENTS: readonly ElementDeclaration[] = [merge, configurationData, mergeRef];

import { NAMESPACES } from "../compile/framework/vocabulary.ts";
import type { Dialect } from "../object/section.ts";
import { XmlWriter } from "../xml/write.ts";
import { describeCom } from "./com.ts";
import { Decompilation, type Subject } from "./context.ts";
import { describeCustomActions, describeStreams } from "./custom-actions.ts";
import { describeOtherTables } from "./custom-tables.ts";
import { describeFeatures } from "./features.ts";
import { describeFileOperations, describeShortcuts } from "./file-operations.ts";
import { describeFiles, describeMedia } from "./files.ts";
import { describeInstances } from "./instances.ts";
import { describeLayout, KeyPaths } from "./layout.ts";
import { describeModule, describeProduct } from "./product.ts";
import { describeProperties } from "./properties.ts";
import { describeRegistry } from "./registry.ts";
import { describeSequences } from "./sequences.ts";
import { describeServices } from "./services.ts";
import { describeEnvironment, describeOdbc, describePermissions, describeResources } from "./settings.ts";
import { describeSignatures } from "./signatures.ts";
import { writeElement } from "./source-tree.ts";
import { describeUi } from "./ui.ts";
import { describeUpgrades } from "./upgrades.ts";

/** Says a package in one dialect. The steps run in the order that their elements are written. */
export function describe(subject: Subject, dialect: Dialect): Decompilation {
  const context = new Decompilation(subject, dialect);
  const properties = new Map(context.take("Property").map((row) => [row.Property, row.Value]));
  if (subject.moduleGuid !== undefined) describeModule(context, subject.moduleGuid);
  else {
    describeProduct(context, properties);
    describeUpgrades(context);
    describeMedia(context);
  }
  describeProperties(context, properties);

  const keyPaths = new KeyPaths(context);
  describeLayout(context, keyPaths);
  describeFiles(context, keyPaths);
  describeShortcuts(context);
  describeFileOperations(context, keyPaths);
  describeRegistry(context, keyPaths);
  describeCom(context);
  describeServices(context);
  describeEnvironment(context);
  describeResources(context, keyPaths);
  describeOdbc(context, keyPaths);
  describePermissions(context);

  describeFeatures(context);
  describeInstances(context);
  describeStreams(context);
  describeCustomActions(context);
  describeUi(context);
  describeSequences(context);
  describeSignatures(context);
  describeOtherTables(context);
  return context;
}

/** The text of the .wxs file. `flags` are those that its build needs for extensions. */
export function sourceText(context: Decompilation, flags: readonly string[] = []): string {
  const { root, dialect, namespaces, subject: { platform } } = context;
  const prefixes = Array.from(namespaces, ([prefix, namespace]) => [`xmlns:${prefix}`, namespace]);
  const writer = new XmlWriter().open("Wix", { xmlns: NAMESPACES[dialect], ...Object.fromEntries(prefixes) });
  // A comment cannot hold two hyphens.
  if (flags.length > 0) writer.comment(`Build with ${flags.join(" ").replace("--wix", "and as WiX")}`);
  // A v4+ source cannot name its platform, and without this a build for the wrong one would succeed.
  if (dialect === "v4" && platform !== "x86") {
    writer.instruction("if", `$(sys.BUILDARCH) != ${platform}`)
      .instruction("error", `This package is for ${platform}: build it with -arch ${platform}.`)
      .instruction("endif", "");
  }
  writeElement(writer, root);
  return writer.toString();
}

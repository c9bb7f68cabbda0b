import type { DecompiledElement } from "../../mod.ts";
import { EVENT_MANIFESTS } from "../util/event-manifest.ts";
import { XML_CONFIG_FLAGS, XML_CONFIGS, XML_FILE_FLAGS, XML_FILES } from "../util/xml/tables.ts";
import { fieldWord, fileIn, flags, type Reading, within } from "./reading.ts";

const MANIFEST_PATHS = ["MessageFile", "ParameterFile", "ResourceFile"];

/** Changes of single values, and the event manifests, whose paths are such changes under Ids of a fixed form. */
export function xmlFiles(reading: Reading): DecompiledElement[] {
  const edits = new Map(reading.take(XML_FILES).map((row) => [row.XmlFile, row]));
  const manifests = reading.take(EVENT_MANIFESTS).map(({ File }) => {
    const file = fileIn(File) ?? "";
    const paths = MANIFEST_PATHS.map((name) => [name, edits.get(`Config_${file}${name}`)?.Value]);
    for (const name of MANIFEST_PATHS) edits.delete(`Config_${file}${name}`);
    return within("File", file, "EventManifest", Object.fromEntries(paths));
  });
  const others = edits.values().map(({ XmlFile: Id, Component_, Flags, File, ElementPath, Name, Value, Sequence }) =>
    within("Component", Component_, "XmlFile", {
      Id,
      File,
      Action: fieldWord(Flags, XML_FILE_FLAGS.Action) ?? "setValue",
      ElementPath,
      Name,
      Value,
      Sequence,
      SelectionLanguage: fieldWord(Flags, XML_FILE_FLAGS.SelectionLanguage),
      ...flags(Flags, XML_FILE_FLAGS.switches),
    })
  );
  return [...manifests, ...others];
}

/** Changes of whole elements. WiX 3 keeps an ElementId in the column of the path. */
export function xmlConfigs(reading: Reading): DecompiledElement[] {
  const rows = reading.take(XML_CONFIGS);
  const ids = new Set(rows.map(({ XmlConfig }) => XmlConfig));
  return rows.map(({ XmlConfig: Id, Component_, Flags, ElementId, ElementPath, ...others }) => {
    const namesRow = !reading.rules.xmlConfigHasElementId && Flags === 0 && ids.has(ElementPath);
    return within("Component", Component_, "XmlConfig", {
      Id,
      Action: fieldWord(Flags, XML_CONFIG_FLAGS.Action),
      Node: fieldWord(Flags, XML_CONFIG_FLAGS.Node),
      On: fieldWord(Flags, XML_CONFIG_FLAGS.On),
      ...namesRow ? { ElementId: ElementPath } : { ElementId, ElementPath },
      ...others,
      ...flags(Flags, XML_CONFIG_FLAGS.switches),
    });
  });
}

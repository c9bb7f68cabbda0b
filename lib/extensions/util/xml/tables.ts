import {
  COMPONENT_COLUMN,
  extensionTable,
  type FilledTable,
  FORMATTED,
  ID_COLUMN,
  without,
} from "../../native/tables.ts";

/** The bits of an XmlFile row's `Flags`, by attribute. native/xml-actions.c agrees with these. */
export const XML_FILE_FLAGS = {
  Action: { createElement: 1, deleteValue: 2, setValue: 0, bulkSetValue: 4 },
  SelectionLanguage: { XPath: 0x100, XSLPattern: 0 },
  switches: { PreserveModifiedDate: 0x1000, Permanent: 0x10000 },
} as const;

/** The bits of an XmlConfig row's `Flags`. A row without any is an attribute of the element that another creates. */
export const XML_CONFIG_FLAGS = {
  Node: { element: 1, value: 2, document: 4 },
  Action: { create: 0x10, delete: 0x20 },
  On: { install: 0x100, uninstall: 0x200 },
  switches: { PreserveModifiedDate: 0x1000 },
} as const;

const XML_FILE = {
  XmlFile: ID_COLUMN,
  File: ["l255", FORMATTED],
  ElementPath: ["l0", FORMATTED],
  Name: ["L255", FORMATTED],
  Value: ["L0", FORMATTED],
  Flags: ["i4", { min: 0, max: 70143 }],
  Component_: COMPONENT_COLUMN,
  Sequence: ["I2"],
} as const;

export const XML_FILES: FilledTable<typeof XML_FILE> = extensionTable(
  { v3: "XmlFile", v4: "Wix4XmlFile" },
  XML_FILE,
  () => ({ columns: XML_FILE }),
);

const XML_CONFIG = {
  XmlConfig: ID_COLUMN,
  File: XML_FILE.File,
  ElementId: ["S72", { category: "Identifier", keyTable: "Wix4XmlConfig", keyColumn: 1, modularize: "column" }],
  ElementPath: ["L0", FORMATTED],
  VerifyPath: ["L0", FORMATTED],
  Name: XML_FILE.Name,
  Value: XML_FILE.Value,
  Flags: ["i4", { min: 0, max: 65536 }],
  Component_: COMPONENT_COLUMN,
  Sequence: XML_FILE.Sequence,
} as const;

export const XML_CONFIGS: FilledTable<typeof XML_CONFIG> = extensionTable(
  { v3: "XmlConfig", v4: "Wix4XmlConfig" },
  XML_CONFIG,
  ({ xmlConfigHasElementId }) => ({
    columns: xmlConfigHasElementId
      ? XML_CONFIG
      : { ...without(XML_CONFIG, "ElementId"), ElementPath: XML_FILE.ElementPath },
  }),
);

import { COMPONENT_COLUMN, extensionTable, type FilledTable, FORMATTED, ID_COLUMN, TEXT } from "../../native/tables.ts";

const CATEGORY = {
  PerformanceCategory: ID_COLUMN,
  Component_: COMPONENT_COLUMN,
  Name: ["s80", TEXT],
  IniData: ["l0", TEXT],
  ConstantData: ["l0", TEXT],
} as const;

export const CATEGORIES: FilledTable<typeof CATEGORY> = extensionTable(
  { v3: "PerformanceCategory", v4: "Wix4PerformanceCategory" },
  CATEGORY,
  () => ({ columns: CATEGORY }),
);

const INSTALLED_FILE = {
  Component_: ["s72", { ...COMPONENT_COLUMN[1], key: true }],
  File: ["s72", { ...FORMATTED, key: true }],
} as const;

const COUNTER_FILE = { ...INSTALLED_FILE, Name: ["s72", { ...TEXT, key: true }] } as const;

export const COUNTER_FILES: FilledTable<typeof COUNTER_FILE> = extensionTable(
  { v3: "Perfmon", v4: "Wix4Perfmon" },
  COUNTER_FILE,
  () => ({ columns: COUNTER_FILE }),
);

const FOLDER_RULES = { category: "Formatted", key: true } as const;
const MANIFEST = { ...INSTALLED_FILE, ResourceFileDirectory: ["S255", FOLDER_RULES] } as const;

export const COUNTER_MANIFESTS: FilledTable<typeof MANIFEST> = extensionTable(
  { v3: "PerfmonManifest", v4: "Wix4PerfmonManifest" },
  MANIFEST,
  () => ({ columns: { ...MANIFEST, ResourceFileDirectory: ["s255", FOLDER_RULES] } }),
);

import { extensionTable, type FilledTable, ID_COLUMN } from "../native/tables.ts";

const CHECK_COLUMNS = {
  RuntimeType: ["s72", { category: "Text" }],
  Platform: ["s72", { category: "Text" }],
  Version: ["s72", { category: "Text" }],
  RollForward: ["s72", { category: "Text" }],
  Property: ["s72", { category: "Identifier", modularize: "column" }],
} as const;

const IN_OBJECTS = { NetFxDotNetCheck: ID_COLUMN, ...CHECK_COLUMNS } as const;

export const CHECKS: FilledTable<typeof IN_OBJECTS> = extensionTable(
  { v3: "NetFxDotNetCheck", v4: "Wix4NetFxDotNetCheck" },
  IN_OBJECTS,
  () => ({
    columns: { NetFxDotNetCompatibilityCheck: ID_COLUMN, ...CHECK_COLUMNS, RollForward: ["S72", { category: "Text" }] },
  }),
);

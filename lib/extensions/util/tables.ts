import { COMPONENT_COLUMN, extensionTable, type FilledTable, FORMATTED } from "../native/tables.ts";

const EVENT_MANIFEST = {
  Component_: ["s72", { ...COMPONENT_COLUMN[1], key: true }],
  File: ["s255", { ...FORMATTED, key: true }],
  MessageFile: ["S0", FORMATTED],
  ParameterFile: ["S0", FORMATTED],
  ResourceFile: ["S0", FORMATTED],
} as const;

export const EVENT_MANIFESTS: FilledTable<typeof EVENT_MANIFEST> = extensionTable(
  { v3: "EventManifest", v4: "Wix4EventManifest" },
  EVENT_MANIFEST,
  () => ({
    columns: { Component_: EVENT_MANIFEST.Component_, File: ["s72", EVENT_MANIFEST.File[1]] },
  }),
);

import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Message } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import type { Hashing } from "../object/names.ts";
import { lostSection, type Platform, type Section } from "../object/section.ts";
import { generationOf, type WixVersion } from "../object/wix-version.ts";
import type { XmlElement } from "../xml/tree.ts";
import { ELEMENTS } from "./elements.ts";
import type { ElementDeclaration } from "./framework/element.ts";
import type { AttributeDeclaration } from "./framework/extension-attribute.ts";
import { invalidRoot, wrongNamespace } from "./framework/messages.ts";
import type { SourceFile } from "./framework/source-file.ts";
import { NAMESPACES, Vocabulary } from "./framework/vocabulary.ts";
import { walk } from "./framework/walk.ts";
import { DEPRECATIONS, upgradeV2, V2_ELEMENTS } from "./v2/mod.ts";

/** What changes the way a source compiles. */
export interface CompileOptions {
  /** x86 by default. */
  readonly arch?: Platform;
  /** `--wix` */
  readonly wix?: WixVersion;
  /** The elements of the loaded extensions. */
  readonly extensions?: readonly ElementDeclaration[];
  /** The attributes that the loaded extensions add to WiX's elements. */
  readonly attributes?: readonly AttributeDeclaration[];
  /** v3 identifiers and short names come from SHA-1. */
  readonly fips?: boolean;
  /** The hashing of another tool whose source has been rewritten as v3. */
  readonly hashing?: Hashing;
  /** Turns an error into a warning, where another tool lets that mistake pass. */
  readonly tolerate?: (message: Message) => Message;
  readonly pedantic?: boolean;
  /** The library or extension that the source belongs to. */
  readonly library?: string;
}

/** Turns a preprocessed source into sections. After an error, a section says what it has lost. */
export function compile(tree: XmlElement, options: CompileOptions, diagnostics: Diagnostics): Section[] {
  const isV2 = tree.namespace === NAMESPACES.v2;
  const root = isV2 ? upgradeV2(tree) : tree;
  const isKnownNamespace = root.namespace === NAMESPACES.v3 || root.namespace === NAMESPACES.v4;
  if (root.name !== "Wix" || !isKnownNamespace) {
    const fault = root.name === "Wix"
      ? wrongNamespace(root.namespace, NAMESPACES.v3, NAMESPACES.v4)
      : invalidRoot(root.name);
    // The preprocessor has said why a source gave no root.
    if (root.name !== "") diagnostics.report(fault, root.place);
    return [lostSection(root.place.file)];
  }
  const dialect = root.namespace === NAMESPACES.v4 ? "v4" : "v3";
  const source: SourceFile = {
    dialect,
    wix: generationOf(dialect, options.wix),
    platform: options.arch ?? "x86",
    source: root.place.file,
    library: options.library,
    namespace: root.namespace,
    vocabulary: new Vocabulary(
      dialect,
      ELEMENTS.concat(isV2 ? V2_ELEMENTS : [], options.extensions ?? []),
      options.attributes ?? [],
    ),
    hashing: options.hashing ?? (dialect === "v3" && options.fips ? "v3-fips" : dialect),
    tolerate: options.tolerate,
    pedantic: options.pedantic ?? false,
    sections: [],
    asked: new Set(),
    placeholders: 0,
    failed: false,
    report(message: Message, place: Place): void {
      if (isV2 && DEPRECATIONS.has(message.code)) return;
      source.failed ||= message.level === "error";
      diagnostics.report(message, place);
    },
  };
  walk(root, source);
  return source.sections;
}

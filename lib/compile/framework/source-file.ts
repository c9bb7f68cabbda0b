import type { Message } from "../../diagnostics/message.ts";
import type { Place } from "../../diagnostics/place.ts";
import type { Hashing } from "../../object/names.ts";
import type { Generation } from "../../object/wix-version.ts";
import type { OpenSection, SectionOrigin } from "./section-builder.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** What the elements of one source file share while it is compiled. */
export interface SourceFile extends SectionOrigin {
  /** The namespace of its WiX elements. */
  readonly namespace: string;
  readonly wix: Generation;
  readonly vocabulary: Vocabulary;
  readonly hashing: Hashing;
  readonly tolerate?: (message: Message) => Message;
  readonly pedantic: boolean;
  readonly sections: OpenSection[];
  /** What `firstInSection` has been asked in the open section. */
  readonly asked: Set<string>;
  /** How many components without an Id came so far. */
  placeholders: number;
  failed: boolean;
  report(message: Message, place: Place): void;
}

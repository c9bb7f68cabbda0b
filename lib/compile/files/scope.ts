import { type ScopeKey, scopeKey } from "../framework/context.ts";

/** Whether the enclosing `File` says `KeyPath="yes"`. */
export const FILE_IS_KEY: ScopeKey<boolean> = scopeKey("file is key path");

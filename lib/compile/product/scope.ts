import { type ScopeKey, scopeKey } from "../framework/context.ts";

/** The enclosing `Product`, v4+ `Package` or `Module`. */
export interface ProductScope {
  readonly name: string;
  readonly language?: number | string;
  readonly version: string;
  readonly manufacturer?: string;
  readonly upgradeCode?: string;
  /** A v3 `Module/@Guid`. */
  readonly moduleGuid?: string;
}

export const PRODUCT: ScopeKey<ProductScope> = scopeKey("product");

import { closest, didYouMean } from "../../diagnostics/suggest.ts";
import type { Dialect } from "../../object/section.ts";
import type { AttributeType } from "./attribute.ts";
import type { ElementDeclaration } from "./element.ts";
import type { AttributeDeclaration } from "./extension-attribute.ts";

/** The namespace of each dialect's sources. */
export const NAMESPACES = {
  v2: "http://schemas.microsoft.com/wix/2003/01/wi",
  v3: "http://schemas.microsoft.com/wix/2006/wi",
  v4: "http://wixtoolset.org/schemas/v4/wxs",
} as const;

const DIALECT_NAMES: Readonly<Record<Dialect, string>> = { v3: "WiX v3", v4: "WiX v4 and later" };

/** A declaration as one dialect sees it. */
export interface KnownElement {
  readonly declaration: ElementDeclaration;
  readonly parents: ReadonlySet<string>;
  readonly attributes: ReadonlyMap<string, AttributeType<unknown>>;
  readonly required: readonly string[];
}

/** The names that hold in a dialect, without their `v3:` or `v4:`. */
function namesIn(names: readonly string[], dialect: Dialect): string[] {
  const own = names.filter((name) => name[2] !== ":" || name.startsWith(dialect));
  return own.map((name) => name[2] === ":" ? name.slice(3) : name);
}

/** The parents of a declaration in one dialect; none if the dialect lacks the element. */
export function parentsIn({ only, parents }: ElementDeclaration, dialect: Dialect): string[] {
  if (only !== undefined && only !== dialect) return [];
  return namesIn(parents, dialect);
}

/** Finds the declaration for an element in one dialect, and says what was meant where there is none. */
export class Vocabulary {
  readonly #declarations: readonly ElementDeclaration[];
  readonly #added: readonly AttributeDeclaration[];
  /** Filled on first use, so that a build pays only for the elements it has. */
  readonly #known = new Map<string, KnownElement[]>();
  /** By parent. Only errors need it, but a source may have very many. */
  readonly #children = new Map<string, ElementDeclaration[]>();

  constructor(
    readonly dialect: Dialect,
    declarations: readonly ElementDeclaration[],
    added: readonly AttributeDeclaration[] = [],
  ) {
    this.#declarations = declarations;
    this.#added = added;
  }

  /** `namespace` is undefined for WiX's own. */
  find(name: string, namespace: string | undefined, parent: string): KnownElement | undefined {
    let candidates = this.#known.get(name);
    if (candidates === undefined) {
      candidates = this.#declarations.filter((each) => each.name === name).map((each) => this.prepare(each));
      this.#known.set(name, candidates);
    }
    for (const known of candidates) {
      if (known.parents.has(parent) && inNamespace(known.declaration, namespace)) return known;
    }
    return undefined;
  }

  /** Whether a loaded extension declares anything in this namespace. */
  handles(namespace: string): boolean {
    return this.addsAttributes(namespace) || this.#declarations.some((each) => inNamespace(each, namespace));
  }

  /** Whether a loaded extension declares attributes in this namespace. */
  addsAttributes(namespace: string): boolean {
    return this.#added.some(({ namespaces }) => namespaces.includes(namespace));
  }

  /** The attributes of a namespace that extensions add to an element. Only WiX's own elements take any. */
  addedTo({ declaration }: KnownElement, namespace: string): AttributeDeclaration[] {
    if (declaration.namespaces !== undefined) return [];
    return this.#added.filter(({ namespaces, elements }) =>
      namespaces.includes(namespace) && namesIn(elements, this.dialect).includes(declaration.name)
    );
  }

  /** What to do about an attribute that is not among those of {@linkcode addedTo}. */
  addedAttributeCure(known: KnownElement, name: string, namespace: string): string {
    const named = this.#added.filter((each) => each.name === name && each.namespaces.includes(namespace));
    const homes = [...new Set(named.flatMap(({ elements }) => namesIn(elements, this.dialect)))].sort();
    if (homes.length > 0) return `${name} belongs on ${homes.join(", ")}.`;
    if (named.length > 0) return `It exists only in ${this.#otherDialect()}.`;
    const others = this.addedTo(known, namespace).map((each) => each.name).sort();
    return didYouMean(name, others) ?? `From '${namespace}' it takes ${others.join(", ") || "none"}.`;
  }

  /** Whether any element may stand in the one of this name. */
  isContainer(name: string): boolean {
    return this.#childrenOf(name).some((each) => each.namespaces === undefined);
  }

  /** What to do about an element that {@linkcode find} does not know. */
  elementCure(name: string, namespace: string | undefined, parent: string): string | undefined {
    const named = this.#declarations.filter((each) => each.name === name && inNamespace(each, namespace));
    const homes = [...new Set(named.flatMap((each) => parentsIn(each, this.dialect)))].sort();
    if (homes.length > 0) return `${name} belongs inside ${homes.join(", ")}.`;
    if (named.length > 0) return `${name} exists only in ${this.#otherDialect()}.`;
    const siblings = this.#childrenOf(parent).filter((each) => inNamespace(each, namespace));
    return didYouMean(name, siblings.map((each) => each.name));
  }

  /** What to do about an attribute that an element lacks. `meant` is the one that it is taken for. */
  attributeCure(known: KnownElement, name: string, meant: string | undefined): string {
    const { declaration, attributes } = known;
    if (Object.hasOwn(declaration.attributes, name)) return `It exists only in ${this.#otherDialect()}.`;
    const match = meant ?? closest(name, attributes.keys());
    if (match !== undefined) return `Did you mean '${match}'?`;
    return attributes.size === 0 ? "It takes none here." : `It takes ${[...attributes.keys()].sort().join(", ")}.`;
  }

  #childrenOf(parent: string): ElementDeclaration[] {
    let children = this.#children.get(parent);
    children ??= this.#declarations.filter((each) => parentsIn(each, this.dialect).includes(parent));
    this.#children.set(parent, children);
    return children;
  }

  #otherDialect(): string {
    const other = DIALECT_NAMES[this.dialect === "v3" ? "v4" : "v3"];
    return `${other}, and this file's namespace is that of ${DIALECT_NAMES[this.dialect]}`;
  }

  /** A declaration as this dialect sees it. */
  prepare(declaration: ElementDeclaration): KnownElement {
    const types = Object.entries(declaration.attributes).filter(([, { only }]) => !only || only === this.dialect);
    return {
      declaration,
      parents: new Set(parentsIn(declaration, this.dialect)),
      attributes: new Map(types),
      required: types.filter(([, type]) => type.required || type.requiredIn === this.dialect).map(([name]) => name),
    };
  }
}

function inNamespace({ namespaces }: ElementDeclaration, namespace: string | undefined): boolean {
  return namespace === undefined ? namespaces === undefined : namespaces?.includes(namespace) === true;
}

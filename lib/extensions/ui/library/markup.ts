import { escapeAttribute } from "../../../mod.ts";

/** Attribute values by name. `true` is written as `yes`; `false` and `undefined` leave the attribute out. */
export type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** One element as WiX source. */
export function tag(name: string, attributes: Attributes = {}, ...children: string[]): string {
  let text = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (value === undefined || value === false) continue;
    text += ` ${key}="${value === true ? "yes" : escapeAttribute(String(value))}"`;
  }
  return children.length === 0 ? `${text}/>\n` : `${text}>\n${children.join("")}</${name}>\n`;
}

/** A section that is linked when something in it is referenced. */
export function fragment(...children: string[]): string {
  return tag("Fragment", {}, ...children);
}

/** A reference to a localized string. */
export function loc(id: string): string {
  return `!(loc.${id})`;
}

/** A `Property` with a default value. */
export function property(id: string, value: string): string {
  return tag("Property", { Id: id, Value: value });
}

/** A `WixVariable` that the project may set for itself. */
export function defaultVariable(id: string, value: string): string {
  return tag("WixVariable", { Id: `virtual ${id}`, Value: value, Overridable: true });
}

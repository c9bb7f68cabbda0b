// Typed registry data in Windows Installer's notation, where a prefix gives the type.

import type { RegistryData } from "./items.ts";

/** The data that a formatted cell of the Registry table stands for. */
export function dataFromCell(text: string): RegistryData {
  if (text.startsWith("##")) return { type: "string", value: text.slice(1) };
  if (text.startsWith("#%")) return { type: "expandable", value: text.slice(2) };
  const digits = /^#x([\da-f]*)$/i.exec(text)?.[1].toUpperCase();
  if (digits !== undefined) return { type: "binary", value: digits.length % 2 === 0 ? digits : `0${digits}` };
  if (/^#[+-]?\d+$/.test(text)) return { type: "dword", value: Number(BigInt.asUintN(32, BigInt(text.slice(1)))) };
  if (text.includes("\0")) return { type: "multiString", value: text.split("\0").filter((each) => each !== "") };
  return { type: "string", value: text };
}

/** What a raw search puts in its property. Windows Installer cannot read a QWORD. */
export function rawText(data: RegistryData): string | undefined {
  switch (data.type) {
    case "dword":
      return `#${data.value | 0}`;
    case "multiString":
      return `\0${data.value.join("\0")}\0`;
    case "expandable":
      return `#%${data.value}`;
    case "binary":
      return `#x${data.value}`;
    case "qword":
      return undefined;
    case "string":
      return data.value.startsWith("#") ? `#${data.value}` : data.value;
  }
}

/** Data as people read it, with its type unless it is a plain string. */
export function describeData({ type, value }: { readonly type?: string; readonly value?: unknown }): string {
  if (value === undefined) return "";
  if (type === "string") return `"${value}"`;
  return `${Array.isArray(value) ? value.map((each) => `"${each}"`).join(", ") : value} (${type})`;
}

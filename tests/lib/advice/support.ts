import { assertEquals } from "@std/assert";
import { bindFiles } from "../../support/build.ts";

export const GUID = "6B1D3C52-7A41-4E0B-9C11-2F5A8D7E1022";

/** The advice on a source that must build under `-wx`. It can use the payload a.txt. */
export async function adviceOn(source: string, options = {}) {
  const files = { "p.wxs": source, "a.txt": "a" };
  const { diagnostics } = await bindFiles(files, { warnings: { asErrors: "all" }, ...options });
  assertEquals(diagnostics.filter(({ level }) => level === "error").map(({ text }) => text), []);
  return diagnostics.filter(({ code }) => code >= 9710 && code < 9780);
}

export async function codesOn(source: string, options = {}) {
  return (await adviceOn(source, options)).map(({ code }) => code);
}

/** The piece of its value that a message points at. */
export function pointedAt({ about }) {
  return about.value.slice(about.start, about.end);
}

/** An element that holds a condition, and a file so that the package is not empty. */
export function launch(condition: string) {
  return `<File Source="a.txt" /><Launch Condition='${condition.replaceAll("<", "&lt;")}' Message="No." />`;
}

export function v4Module(body: string, condition = "1") {
  return `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs">
<Module Id="Part" Guid="${GUID}" Language="1033" Version="1.0.0">${body}
<Directory Id="Home"><Component Guid="${GUID}" Condition='${condition}'><File Source="a.txt" /></Component></Directory>
</Module></Wix>`;
}

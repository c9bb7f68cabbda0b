// Sources that also use the Dependency, Visual Studio, PowerShell, IIS and DirectX extensions.

import type { BuildOptions } from "../../../lib/driver/options.ts";
import { bindFiles, type Files } from "../../support/build.ts";
import { type Dialect, extensionSource } from "./native/sources.ts";

export const ADD_INS = ["NetFx", "Dependency", "VS", "PS", "IIs", "DirectX"].map((name) => `Wix${name}Extension`);

const PREFIXES = {
  dep: { v3: "DependencyExtension", v4: "dependency" },
  vs: { v3: "VSExtension", v4: "vs" },
  ps: { v3: "PSExtension", v4: "powershell" },
  iis: { v3: "IIsExtension", v4: "iis" },
};
const BASES = { v3: "http://schemas.microsoft.com/wix", v4: "http://wixtoolset.org/schemas/v4/wxs" };

/** {@linkcode extensionSource} with the prefixes dep, vs, ps and iis too. */
export function addInSource(dialect: Dialect, resources: string, body = "", options = {}) {
  const declarations = Object.entries(PREFIXES)
    .map(([prefix, names]) => `xmlns:${prefix}="${BASES[dialect]}/${names[dialect]}"`);
  return extensionSource(dialect, resources, body, options).replace("<Wix ", `<Wix ${declarations.join(" ")} `);
}

/** Binds {@linkcode addInSource} for x86. */
export function bindAddIn(
  dialect: Dialect,
  resources: string,
  body = "",
  options: Partial<BuildOptions> = {},
  files: Files = {},
) {
  const source = addInSource(dialect, resources, body, { arch: options.arch ?? "x86" });
  return bindFiles({ "a.wxs": source, "a.txt": "a", ...files }, { arch: "x86", extensions: ADD_INS, ...options });
}

/** A further component, in the feature All. */
export function component(id: string, content: string, attributes = "") {
  return `<Component Id="${id}" Guid="${crypto.randomUUID()}" Directory="INSTALLFOLDER" Feature="All" ${attributes}>
    ${content}</Component>`;
}

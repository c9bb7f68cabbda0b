// An extension that is not loaded cannot say which namespaces are its own.

const V3_NAMESPACE = /^http:\/\/schemas\.microsoft\.com\/wix\/(\w+)Extension$/;
const V3_NAMES = ["Dependency", "DirectX", "Firewall", "IIs", "NetFx", "PS", "Tag", "Util", "VS"];

const V4_NAMESPACE = /^http:\/\/wixtoolset\.org\/schemas\/v4\/wxs\/(\w+)$/;
const V4_NAMES = new Map([
  ["dependency", "Dependency"],
  ["directx", "DirectX"],
  ["firewall", "Firewall"],
  ["iis", "Iis"],
  ["netfx", "Netfx"],
  ["powershell", "PowerShell"],
  ["ui", "UI"],
  ["util", "Util"],
  ["vs", "VisualStudio"],
]);

/** What `-ext` calls the built-in extension that has this namespace. */
export function builtInExtensionOf(namespace: string): string | undefined {
  const v3 = V3_NAMESPACE.exec(namespace)?.[1] ?? "";
  if (V3_NAMES.includes(v3)) return `Wix${v3}Extension`;
  const v4 = V4_NAMES.get(V4_NAMESPACE.exec(namespace)?.[1] ?? "");
  return v4 && `WixToolset.${v4}.wixext`;
}

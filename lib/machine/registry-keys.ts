// How registry keys are spelt, and where 64-bit Windows sends a 32-bit program.

const ROOTS: ReadonlyMap<string, string> = new Map([
  ["HKEY_LOCAL_MACHINE", "HKLM"],
  ["HKEY_CURRENT_USER", "HKCU"],
  ["HKEY_USERS", "HKU"],
  ["HKEY_CURRENT_CONFIG", "HKCC"],
  ["HKEY_CLASSES_ROOT", "HKLM\\Software\\Classes"],
  ["HKCR", "HKLM\\Software\\Classes"],
  ...["HKLM", "HKCU", "HKU", "HKCC"].map((root) => [root, root] as const),
]);

const REDIRECTED_CLASSES =
  /^(HK(?:LM|CU)\\Software\\Classes)(\\(?:CLSID|DirectShow|Interface|Media Type|MediaFoundation)(?:\\.*)?)$/is;

/** The keys below HKLM\Software that both views share, since Windows 7. */
const SHARED = String.raw`Classes Clients Policies RegisteredApplications WOW6432Node Microsoft\COM3
  Microsoft\Cryptography\Calais\Current Microsoft\Cryptography\Calais\Readers Microsoft\Cryptography\Services
  Microsoft\CTF\SystemShared Microsoft\CTF\TIP Microsoft\DFS Microsoft\Driver_Signing Microsoft\EnterpriseCertificates
  Microsoft\EventSystem Microsoft\MSMQ Microsoft\Non-Driver_Signing Microsoft\Notepad\DefaultFonts Microsoft\OLE
  Microsoft\RAS Microsoft\RPC Microsoft\Shared_Tools\MSInfo Microsoft\SystemCertificates Microsoft\TermServLicensing
  Microsoft\TransactionServer
  ${
  below(
    "Windows",
    String.raw`App_Paths Control_Panel\Cursors\Schemes Explorer\AutoplayHandlers Explorer\DriveIcons
    Explorer\KindMap Group_Policy Policies PreviewHandlers Setup Telephony\Locations`,
  )
}
  ${
  below(
    "Windows_NT",
    String.raw`Console FontDpi FontLink FontMapper Fonts FontSubstitutes Gre_Initialize
    Image_File_Execution_Options Language_Pack NetworkCards Perflib Ports Print ProfileList Time_Zones`,
  )
}`
  .split(/\s+/).map((key) => `hklm\\software\\${key.toLowerCase().replaceAll("_", " ")}\\`);

function below(product: string, keys: string): string {
  return keys.replace(/\S+/g, (key) => `Microsoft\\${product}\\CurrentVersion\\${key}`);
}

/** Whether text starts with a root of the registry. */
export function isRegistryKey(text: string): boolean {
  return ROOTS.has(text.split("\\", 1)[0].toUpperCase());
}

/** A key with its root abbreviated and no stray backslash. */
export function normalKey(key: string): string {
  const [root = "", ...names] = key.split("\\").filter((name) => name !== "");
  return [ROOTS.get(root.toUpperCase()) ?? root, ...names].join("\\")
    .replace(/^(HKLM\\Software)\\(WOW6432Node)\\(Classes)(?=\\|$)/i, "$1\\$3\\$2");
}

/** Where a 32-bit program that asks for a key ends up on 64-bit Windows. */
export function keyIn32BitView(key: string): string {
  if (REDIRECTED_CLASSES.test(key)) return key.replace(REDIRECTED_CLASSES, "$1\\WOW6432Node$2");
  const folded = `${key.toLowerCase().replaceAll("_", " ")}\\`;
  if (SHARED.some((shared) => folded.startsWith(shared))) return key;
  return key.replace(/^HKLM\\Software(?=\\|$)/i, "$&\\WOW6432Node");
}

/** A key or a folder, and all those above it, in lower case. */
export function lineage(path: string): string[] {
  const folded = path.toLowerCase().replace(/\\$/, "");
  return [folded, ...Array.from(folded.matchAll(/\\/g), ({ index }) => folded.slice(0, index))];
}

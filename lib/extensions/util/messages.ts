import { advice, error } from "../../mod.ts";

/**
 * Permissions are attached to a row of the Registry table, and a key that is not created has none.
 * @example
 * <RegistryKey Root="HKLM" Key="Software\Acme">
 *   <util:PermissionEx User="Everyone" Read="yes" />
 * </RegistryKey>
 */
export const keyWithoutRow = error(5063, (parent: string) => ({
  text: `PermissionEx is inside a ${parent} that creates no key.`,
  cure: 'Add ForceCreateOnInstall="yes" to it, or move PermissionEx into a RegistryValue.',
}));
/**
 * `RemoveFolderEx` deletes a folder with all that is in it, and this folder is shared by all programs.
 * @example <util:RemoveFolderEx Property="ProgramFilesFolder" On="uninstall" />
 */
export const systemFolderNotRemoved = advice(9853, (property: string) => ({
  text: `RemoveFolderEx names ${property}, which is a folder of Windows and not of the product.`,
  cure: "Name a property that holds the path of the product's own folder.",
  about: { attribute: "Property" },
}));
/**
 * Inside `ServiceInstall`, the settings are for that service, and `ServiceName` names another. WiX 3 and 4 pass over
 * that, and later versions give error 62.
 * @example in ServiceInstall
 * <util:ServiceConfig ServiceName="Spooler" FirstFailureActionType="restart"
 *   SecondFailureActionType="restart" ThirdFailureActionType="none" />
 * @run wick build example.wxs -ext WixToolset.Util.wixext --wix 4
 */
export const serviceNameIgnored = advice(9750, (service: string) => ({
  text: `ServiceConfig's ServiceName counts for nothing inside a ServiceInstall: it configures '${service}'.`,
  cure: "Remove ServiceName, or move ServiceConfig into the Component.",
  about: { attribute: "ServiceName", isName: true },
}));
/**
 * The element registers one path, process or service with the Restart Manager, and names more than one.
 * @example <util:RestartResource ProcessName="app.exe" ServiceName="Agent" />
 */
export const resourceIgnored = advice(9830, (ignored: string, used: string) => ({
  text: `RestartResource names one resource, so its ${ignored} counts for nothing beside ${used}.`,
  cure: "Give each its own RestartResource.",
  about: { attribute: ignored, isName: true },
}));

import { advice, type MessageKind, warning } from "../../diagnostics/message.ts";

function unreliableConfig(code: number): MessageKind<[string]> {
  return warning(code, (element: string) => ({
    text: `Microsoft documents that Windows Installer may not apply ${element} correctly.`,
    cure: "Use the Util extension's ServiceConfig where it does the job.",
  }));
}

/**
 * The element fills a table of Windows Installer 5.0 that Microsoft documents as not working as expected. This is WiX
 * 3's number for it.
 * @example v3 <ServiceConfig ServiceName="Agent" OnInstall="yes" DelayedAutoStart="yes" />
 */
export const unreliableConfigV3 = unreliableConfig(1150);
/**
 * The element fills a table of Windows Installer 5.0 that Microsoft documents as not working as expected.
 * @example <ServiceConfig ServiceName="Agent" OnInstall="yes" DelayedAutoStart="yes" />
 */
export const unreliableConfigV4 = unreliableConfig(1149);

/**
 * `Start`, `Stop` and `Remove` say when, and are not switches. WiX passes over any other word, so nothing happens to
 * the service.
 * @example <ServiceControl Name="Agent" Start="yes" />
 */
export const unknownServiceTime = advice(9405, (attribute: string, value: string) => ({
  text: `ServiceControl/@${attribute} is '${value}', which means nothing, so it is left out.`,
  cure: "Write 'install', 'uninstall' or 'both'.",
}));

import { advice, error, warning, type Wording } from "../../mod.ts";

/**
 * A custom action calls a function in the DLL of one of WiX's extensions. wick has its own DLL, without that function.
 * @cure Call one of the entry points that the message offers, or supply a DLL of your own.
 * @example <CustomAction Id="Run" BinaryRef="Wix4UtilCA_X86" DllEntry="WixQuietExecute" />
 * @run wick build example.wxs -ext WixToolset.Util.wixext
 */
export const entryPointNotSupported = error(9850, (entry: string, binary: string, cure: string) => ({
  text: `The entry point '${entry}' of ${binary} is not supported yet.`,
  cure,
  about: { attribute: "DllEntry" },
}));
/**
 * The source refers to a property, action or dialog set of one of WiX's extensions that wick does not implement.
 * @example <CustomActionRef Id="Wix4InstallSqlData_X86" />
 * @run wick build example.wxs -ext WixToolset.Sql.wixext
 */
export const symbolNotSupported = error(9851, (kind: string, id: string, extension: string) => ({
  text: `${kind} '${id}' of WiX's ${extension} extension is not supported yet.`,
  cure: "Define it in your own source, or remove the reference.",
  about: { value: id },
}));
/**
 * The element works through wick's DLL of custom actions, which is not built for 32-bit Arm or Itanium.
 * @example v3 <util:CloseApplication Id="Close" Target="app.exe" />
 * @run wick build example.wxs -ext WixUtilExtension -arch ia64
 */
export const platformNotSupported = error(9852, (element: string, platform: string) => ({
  text: `${element} needs a custom action, and there is none for ${platform}.`,
  cure: "Build for x86, x64 or arm64.",
}));

function leftOut(): Wording {
  return {
    text: "This search only runs in a bundle, and is left out of the package.",
    cure: "Move it to a fragment that the package does not use. A package searches with the elements inside Property.",
  };
}

/**
 * The Util extension's searches are for bundles, and a package has linked the fragment that holds one.
 * @example
 * <Package>
 *   <PropertyRef Id="MODE" />
 * </Package>
 * <Fragment>
 *   <Property Id="MODE" Value="full" />
 *   <util:FileSearch Variable="HasAgent" Path="C:\Acme\agent.exe" />
 * </Fragment>
 */
export const searchLeftOut = warning(1150, leftOut);
// WiX v3 says nothing.
/**
 * The Util extension's searches are for bundles, and a v3 product has linked the fragment that holds one.
 * @example v3
 * <Product>
 *   <PropertyRef Id="MODE" />
 * </Product>
 * <Fragment>
 *   <Property Id="MODE" Value="full" />
 *   <util:FileSearch Variable="HasAgent" Path="C:\Acme\agent.exe" />
 * </Fragment>
 */
export const searchLeftOutOfV3 = advice(9831, leftOut);

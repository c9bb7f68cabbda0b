import { error, warning } from "../diagnostics/message.ts";

/**
 * The build has nothing to read.
 * @example wick build -o app.msi
 */
export const noSources = error(391, (cure: string = "Name at least one .wxs, .wixobj or .wixlib file.") => ({
  text: "No source file was given.",
  cure,
}));
/**
 * The ending of the output asks for something that wick does not make, such as a bundle.
 * @example <Package />
 * @run wick build example.wxs -o setup.exe
 */
export const unsupportedOutput = error(9003, (path: string) => ({
  text: `'${path}' is a kind of file that wick does not build.`,
  cure: "Build an .msi, an .msm, an .msp or a .wixlib.",
}));
/**
 * `candle` names each object after its source, and two sources have the same name in different folders.
 * @example
 * @file client/files.wxs <Fragment />
 * @file server/files.wxs <Fragment />
 * @run wick candle client/files.wxs server/files.wxs
 */
export const sameObjectTwice = error(351, (output: string, first: string, second: string) => ({
  text: `'${first}' and '${second}' would both be compiled to '${output}'.`,
  cure: "Compile them in separate runs, each with its own -out.",
}));
/**
 * The sources decide what is built, and the output's ending says something else.
 * @example <Module />
 * @run wick build example.wxs -o part.msi
 */
export const unexpectedEntry = warning(1109, (found: string, output: string) => ({
  text: `The sources describe a ${found}, which does not fit '${output}'.`,
  cure: "Name a package .msi, a merge module .msm and a patch .msp.",
}));
/**
 * `candle` compiles .wxs files, and was given a file for the linker.
 * @example
 * @file en.wxl <WixLocalization />
 * @run wick candle en.wxl
 */
export const notASource = error(48, (path: string) => ({
  text: `'${path}' is not WiX source, so it cannot be compiled.`,
  cure: "Give objects, libraries and .wxl files to light.",
}));
/**
 * External cabinets and uncompressed files go into the output's folder, and this output has none.
 * @example A package with `EmbedCab="no"` is built with `-o /dev/stdout`.
 */
export const nowhereBeside = error(9006, (output: string) => ({
  text: `The package has files that go beside it, and '${output}' is a device or a pipe.`,
  cure: "Name a file with -o, or embed the cabinets.",
}));
/**
 * Languages are chosen when a package is bound. A library is built before that.
 * @example
 * <Wix>
 *   <Fragment />
 * </Wix>
 * @run wick build example.wxs --languages en-US,de-DE -o part.wixlib
 */
export const languagesInLibrary = error(9439, () => ({
  text: "A library cannot be built in several languages: it keeps the strings of all its cultures.",
  cure: "Give --languages to the build of the package.",
}));
/**
 * `--baseline` and `--update` are for the build of a patch, and the sources describe something else.
 * @example <Package />
 * @run wick build example.wxs --baseline app.msi --update app.msi
 */
export const baselinesWithoutPatch = error(9465, () => ({
  text: "Packages to compare were given, and the sources have no Patch element.",
  cure: "Build a Patch, or use 'wick patch OLD.msi NEW.msi', which needs no source.",
}));
/**
 * `--languages` embeds transforms in a package, and the sources describe a patch.
 * @example <Patch Classification="Update" DisplayName="Fix" Description="Fix" Manufacturer="Acme" />
 * @run wick build example.wxs --languages en-US,de-DE
 */
export const languagesInPatch = error(9467, () => ({
  text: "A patch cannot be built in several languages: it takes the product's texts from its packages.",
  cure: "Name one culture for the patch's own texts with -culture.",
}));

/**
 * A library is not a kind of file that Windows checks, and has no place for a signature.
 * @example
 * <Wix>
 *   <Fragment />
 * </Wix>
 * @run wick build example.wxs -o part.wixlib --pfx release.pfx
 */
export const cannotSignOutput = error(9551, (output: string) => ({
  text: `'${output}' is of a kind that cannot be signed.`,
  cure: "Give the signing flags to the build that uses it.",
}));

import { advice, error, warning } from "../../diagnostics/message.ts";

/**
 * An `AppId` that is not advertised is written as registry values, and those need a component.
 * @example
 * <Fragment>
 *   <AppId Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Advertise="no" />
 * </Fragment>
 */
export const appIdAdvertiseMismatch = error(18, (parent: string) => ({
  text: `An AppId in a ${parent} has no component to write registry values, so it must be advertised.`,
  cure: 'Remove Advertise="no", or move the AppId into a Component.',
  about: { attribute: "Advertise" },
}));
/**
 * The registry values of a type library hold the path of its file, which comes from the `File` around it.
 * @example <TypeLib Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Language="0" MajorVersion="1" MinorVersion="0" />
 */
export const typeLibWithoutFile = error(47, () => ({
  text: "A TypeLib that is not advertised registers the path of its file, and this one is in none.",
  cure: "Move it into the File that holds the type library.",
}));
/**
 * Windows applies the mask to a file's bytes and compares the result with the value, so the two must be equally long.
 * @example
 * <Class Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Context="LocalServer32" Advertise="yes">
 *   <FileTypeMask Offset="0" Mask="FFFF" Value="4D" />
 * </Class>
 */
export const maskLengthMismatch = error(54, () => ({
  text: "The Mask and the Value of a FileTypeMask differ in length.",
  cure: "Give both the same number of hexadecimal digits.",
  about: { attribute: "Value" },
}));
/**
 * Nested COM elements are registered together, either all through the advertising tables or all as registry values.
 * @example
 * <Class Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Context="LocalServer32" Advertise="yes">
 *   <ProgId Id="Acme.Document" Advertise="no" />
 * </Class>
 */
export const advertiseMismatch = error(59, (element: string, parent: string) => ({
  text: `This ${element} and the ${parent} around it disagree on Advertise.`,
  cure: "Give both the same value.",
  about: { attribute: "Advertise" },
}));
/**
 * Each word of `Context` registers the class for one kind of server, and one word comes twice.
 * @example
 * <Class Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Context="LocalServer32 LocalServer32"
 *   Advertise="yes" />
 */
export const repeatedContext = error(60, (name: string) => ({
  text: `Class/@Context lists '${name}' twice.`,
  cure: "Remove one.",
  about: { attribute: "Context", value: name },
}));
/**
 * `RelativePath` is a bit in the Class table, and a class that is not advertised has no row there.
 * @example in File <Class Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Context="LocalServer32" RelativePath="yes" />
 */
export const relativePathUnadvertised = error(61, () => ({
  text: "Class/@RelativePath applies only to an advertised class.",
  cure: 'Remove it, or set Advertise="yes".',
  about: { attribute: "RelativePath", isName: true },
}));
/**
 * A `ProgId` inside a `ProgId` is its version-independent name. There is no third level.
 * @example
 * <ProgId Id="Acme.Document.2">
 *   <ProgId Id="Acme.Document">
 *     <ProgId Id="Acme" />
 *   </ProgId>
 * </ProgId>
 */
export const progIdTooDeep = error(105, () => ({
  text: "A version-independent ProgId cannot contain another ProgId.",
  cure: "Move this one up a level.",
}));
/**
 * The Extension table names its default type in the MIME table, where only an advertised `MIME` has a row.
 * @example
 * <Extension Id="acme" Advertise="yes">
 *   <MIME ContentType="application/x-acme" Default="yes" Advertise="no" />
 * </Extension>
 */
export const unadvertisedDefaultMime = error(191, () => ({
  text: "A MIME that is not advertised cannot be the default of an advertised Extension.",
  cure: 'Remove Advertise="no" or Default="yes".',
  about: { attribute: "Advertise" },
}));
/**
 * Windows Installer takes the icon from the `ProgId` that has the version, which is the outer one.
 * @example
 * <ProgId Id="Acme.Document.2">
 *   <ProgId Id="Acme.Document" IconIndex="1" />
 * </ProgId>
 */
export const iconOnInnerProgId = error(192, (attribute: string) => ({
  text: "A version-independent ProgId cannot have an icon.",
  cure: "Move Icon and IconIndex to the ProgId around it.",
  about: { attribute, isName: true },
}));

/**
 * Windows Installer registers an advertised `ProgId` only along with a class or an extension that names it.
 * @example <ProgId Id="Acme.Document" Advertise="yes" />
 */
export const orphanedProgId = warning(1005, (id: string) => ({
  text: `The advertised ProgId '${id}' has no Class and no Extension, so Windows Installer will never register it.`,
  cure: 'Add one of the two, or set Advertise="no".',
}));

/**
 * The `Id` of an `Extension` is the file ending that it registers. WiX 4 and later let it be left out.
 * @example <Extension ContentType="text/plain" />
 */
export const unnamedExtension = advice(9261, () => ({
  text: "Extension has no Id, so as in WiX it registers the key '.', which is no file type's.",
  cure: 'Add Id="...", with the extension and without its dot.',
}));

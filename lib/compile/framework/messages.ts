import { advice, error, type Message, warning } from "../../diagnostics/message.ts";
import type { SourcePart } from "../../diagnostics/span.ts";
import { builtInExtensionOf } from "./extension-namespaces.ts";

// Messages that any element can give. `element` and `attribute` are local names.

/** `'a', 'b' or 'c'` */
export function quotedList(words: readonly string[], joiner = "or"): string {
  const quoted = words.map((word) => `'${word}'`);
  return quoted.length < 2 ? quoted.join("") : `${quoted.slice(0, -1).join(", ")} ${joiner} ${quoted.at(-1)}`;
}

/** The start of a text that may be long. */
export function shortened(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}...` : text;
}

/** The first piece of an attribute's value that `fault` matches, or else all of it. */
export function firstMatch(attribute: string, value: string, fault: RegExp): SourcePart {
  const match = fault.exec(value);
  return match === null ? { attribute } : { attribute, value, start: match.index, end: match.index + match[0].length };
}

/**
 * The attribute is misspelt, belongs to another element, or exists only in the other dialect.
 * @cure Use the name that the message suggests. `wick explain` with the element's name lists its attributes.
 * @example <File Sorce="app.exe" />
 */
export const unexpectedAttribute = error(4, (element: string, attribute: string, cure?: string) => ({
  text: `${element} has no attribute '${attribute}'.`,
  cure,
  about: { attribute, isName: true },
}));
/**
 * The element is misspelt, stands in the wrong parent, or exists only in the other dialect.
 * @cure Correct the name, or move the element. `wick explain` with its name lists the parents that it may have.
 * @example in Feature <Shortcut Name="Acme" />
 */
export const unexpectedElement = error(5, (parent: string, child: string, cure?: string) => ({
  text: `${parent} cannot contain the element '${child}'.`,
  cure,
}));
/**
 * Few attributes take empty text. Often a preprocessor variable turned out empty.
 * @example <File Source="app.exe" Name="" />
 */
export const emptyAttribute = error(6, (element: string, attribute: string) => ({
  text: `${element}/@${attribute} is empty.`,
  cure: "Give it a value, or leave the attribute out.",
}));
/**
 * The attribute takes a whole number, and has other text or a number beyond 32 bits.
 * @example <Feature Id="Main" Level="high" />
 */
export const illegalInteger = error(8, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not a 32-bit whole number.`,
  cure: "Write decimal digits, with a sign if you need one.",
}));
/**
 * The attribute takes a GUID, and the value has the wrong length or a character that is no hexadecimal digit.
 * @example
 * <Component Id="App" Guid="8C2F41D7-3B6A">
 *   <File Source="app.exe" />
 * </Component>
 */
export const illegalGuid = error(9, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not a GUID.`,
  cure: "Write 32 hexadecimal digits in groups of 8-4-4-4-12. Braces are optional.",
  about: { attribute },
}));
/**
 * The element lacks an attribute that it always needs, or that another of its attributes calls for.
 * @cure Add the attribute that the message names.
 * @example <Environment Value="1" />
 */
export const expectedAttribute = error(10, (element: string, attribute: string, because?: string, is?: string) => ({
  text: `${element} needs the attribute '${attribute}'${
    because === undefined ? "" : ` when '${because}' is ${is === undefined ? "set" : `'${is}'`}`
  }.`,
  cure: `Add ${attribute}="...".`,
  about: because === undefined ? undefined : { attribute: because, isName: is === undefined },
}));
/**
 * This follows an error about the value of a required attribute, as it does in WiX.
 * @cure Mend the error before it.
 * @example <Feature Id="Main-Feature" />
 */
export const noLegalValue = error(10, (element: string, attribute: string) => ({
  text: `That leaves ${element} without the attribute '${attribute}', which it needs.`,
}));
/**
 * An identifier is the key of a row. It cannot hold a hyphen or a space, or start with a digit.
 * @example <Feature Id="Main-Feature" />
 */
export const illegalIdentifier = error(14, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not an identifier.`,
  cure: "Use only A-Z, a-z, digits, underscores and dots, and start with a letter or an underscore.",
  about: firstMatch(attribute, value, /^[^A-Za-z_]|[^\w.]/),
}));
/**
 * The attribute is a switch. Its value is written in lower case.
 * @example <File Source="app.exe" Vital="Yes" />
 */
export const illegalYesNo = error(15, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}'.`,
  cure: "Write 'yes' or 'no'.",
}));
/**
 * The advertising tables have no column for this attribute. An advertised verb, for one, always opens the key path.
 * @example
 * <Extension Id="acme" Advertise="yes">
 *   <Verb Id="open" TargetFile="App" />
 * </Extension>
 */
export const illegalWhenAdvertised = error(19, (element: string, attribute: string) => ({
  text: `${element}/@${attribute} cannot be used when the element is advertised.`,
  cure: 'Remove the attribute, or set Advertise="no".',
  about: { attribute, isName: true },
}));
/**
 * In v3 the condition is the inner text of the element, and there is none.
 * @example v3 <Condition Message="This Windows is too old." />
 */
export const conditionExpected = error(20, (element: string) => ({
  text: `${element} has no condition.`,
  cure: "Write the condition as the element's inner text.",
}));
/**
 * The attribute takes one of a few words, in which letter case counts.
 * @cure Write one of the words that the message offers.
 * @example <Environment Name="MODE" Value="full" Action="add" />
 */
export const illegalValue = error(
  21,
  (element: string, attribute: string, value: string, legal: readonly string[], suggestion?: string) => ({
    text: `${element}/@${attribute} cannot be '${value}'.`,
    cure: suggestion ?? `Write ${quotedList(legal)}.`,
    about: { attribute, value },
  }),
);
/**
 * A short name is the name that the file gets on a volume without long names.
 * @example <File Source="readme.txt" ShortName="read-me-first.txt" />
 */
export const illegalShortName = error(26, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not an 8.3 name.`,
  cure:
    'Use up to 8 characters, then at most a dot and 3 more, with no space and none of \\ ? | > < : / * " + , ; = [ ].',
}));
/**
 * The value is a single name, and has a character that Windows forbids there. Often it is a path.
 * @example <File Source="readme.txt" Name="docs\readme.txt" />
 */
export const illegalLongName = error(27, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not a file name.`,
  cure: 'Use up to 259 characters, not all dots, and none of \\ ? | > < : / * ".',
  about: { attribute, value },
}));
/**
 * The two attributes contradict each other, or say the same thing in two ways.
 * @example <RemoveFolder On="uninstall" Directory="INSTALLFOLDER" Property="LOGFOLDER" />
 */
export const illegalWithAttribute = error(35, (element: string, attribute: string, other: string, is?: string) => ({
  text: `${element}/@${attribute} cannot be used ${
    is === undefined ? `with '${other}'` : `when '${other}' is '${is}'`
  }.`,
  cure: "Remove one of the two.",
  about: { attribute, isName: true },
}));
/**
 * The attribute rules out several others, and the element has at least one of them.
 * @example
 * <InstallExecuteSequence>
 *   <RegisterUser Suppress="yes" Sequence="6000" />
 * </InstallExecuteSequence>
 */
export const illegalWithAttributes = error(36, (element: string, attribute: string, others: readonly string[]) => ({
  text: `${element}/@${attribute} cannot be used with ${quotedList(others)}.`,
  cure: "Keep only one of them.",
  about: { attribute, isName: true },
}));
/**
 * The attribute only means something beside another, which is missing.
 * @example <CustomAction Id="Run" Directory="INSTALLFOLDER" ExeCommand="app.exe" ScriptSourceFile="run.js" />
 */
export const illegalWithoutAttributes = error(37, (element: string, attribute: string, others: readonly string[]) => ({
  text: `${element}/@${attribute} can only be used with ${quotedList(others)}.`,
  cure: `Add what is missing, or remove '${attribute}'.`,
  about: { attribute, isName: true },
}));
/**
 * This value only works together with another attribute.
 * @example <CustomAction Id="Run" BinaryRef="Tools" DllEntry="Run" Return="asyncNoWait" />
 */
export const illegalValueWithoutAttribute = error(
  38,
  (element: string, attribute: string, value: string, other: string, is?: string) => ({
    text: `${element}/@${attribute} can only be '${value}' when '${other}' is ${is === undefined ? "set" : `'${is}'`}.`,
    cure: `Set '${other}', or change '${attribute}'.`,
    about: { attribute },
  }),
);
/**
 * WiX keeps the two lowest 32-bit numbers to mark a value as absent or illegal.
 * @example <Feature Id="Main" Level="-2147483648" />
 */
export const reservedInteger = error(39, (value: number) => ({
  text: `The number ${value} is reserved to stand for "no value".`,
  cure: "Use a number from -2147483646 up.",
}));
/**
 * The source was copied from a template, and its GUID was not filled in.
 * @example
 * <Component Id="App" Guid="PUT-GUID-HERE">
 *   <File Source="app.exe" />
 * </Component>
 */
export const exampleGuid = error(40, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} still holds the placeholder '${value}'.`,
  cure: "Put a new GUID there, for example one from uuidgen.",
}));
/**
 * The element has room for one child of this kind, and has several.
 * @example v3
 * <Condition>VersionNT64</Condition>
 * <Condition>Privileged</Condition>
 */
export const tooManyChildren = error(41, (element: string, child: string) => ({
  text: `${element} can contain only one ${child}.`,
  cure: "Remove the others.",
}));
/**
 * The element needs one attribute out of several to say what it does, and has none of them.
 * @example <CustomAction Id="Run" BinaryRef="Tools" />
 */
export const expectedAttributes = error(44, (element: string, attributes: readonly string[]) => ({
  text: `${element} needs one of the attributes ${quotedList(attributes)}.`,
  cure: "Add one of them.",
}));
/**
 * One attribute of the element calls for another out of several, and none of those is there.
 * @example <SetProperty Id="MODE" Value="full" />
 */
export const expectedAttributesWith = error(
  45,
  (element: string, attributes: readonly string[], other: string, is?: string) => ({
    text: `${element} needs ${quotedList(attributes)} when '${other}' is ${is === undefined ? "set" : `'${is}'`}.`,
    cure: `Add what is missing, or remove '${other}'.`,
    about: { attribute: other, isName: is === undefined },
  }),
);
/**
 * The element has no value for something that it needs, and nothing to take a default from.
 * @example <CopyFile Id="Backup" SourceDirectory="INSTALLFOLDER" SourceName="settings.ini" />
 */
export const expectedAttributesWithout = error(46, (element: string, attributes: readonly string[], other: string) => ({
  text: `${element} needs ${quotedList(attributes)} when it has no '${other}'.`,
  cure: "Add one of them.",
}));
/**
 * A file given as a source is some other XML, or is meant to be included.
 * @cure Give the build only files whose root is `Wix`. Bring an `Include` file in with `<?include?>`.
 * @example
 * <Include>
 *   <Property Id="MODE" Value="full" />
 * </Include>
 */
export const invalidRoot = error(48, (name: string) => ({
  text: `The root element is '${name}', but that of a source file is 'Wix'.`,
  cure: name === "Include" ? "Bring this file in with <?include?>, and leave it off the command line." : undefined,
}));
/**
 * The value may come from the element or from its parent, and neither has it.
 * @cure Add the attribute to one of the two.
 * @example v3
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Runtime" Language="1033" SourceFile="runtime.msm" />
 * </DirectoryRef>
 */
export const expectedHereOrInParent = error(49, (element: string, attribute: string, parent: string) => ({
  text: `${element} needs the attribute '${attribute}', on itself or on the ${parent} around it.`,
  cure: `Add ${attribute}="...".`,
}));
/**
 * The attribute is for one use of the element only.
 * @example
 * <ComboBox Property="MODE">
 *   <ListItem Value="full" Icon="Star" />
 * </ComboBox>
 */
export const illegalExceptOn = error(56, (element: string, attribute: string, allowed: string) => ({
  text: `${element} cannot have '${attribute}': only ${allowed} can.`,
  cure: "Remove the attribute.",
  about: { attribute, isName: true },
}));
/**
 * The parent already gives the value that the attribute would set.
 * @example in File
 * <Class Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Context="InprocServer32"
 *   ForeignServer="mscoree.dll" />
 */
export const illegalWhenNested = error(62, (element: string, attribute: string, parent: string) => ({
  text: `${element}/@${attribute} cannot be used inside ${parent}.`,
  cure: `Remove the attribute, or move the element out of the ${parent}.`,
  about: { attribute, isName: true },
}));
/**
 * The element means nothing without a certain child.
 * @example
 * <Media Id="1" Cabinet="data.cab">
 *   <DigitalSignature />
 * </Media>
 */
export const expectedElement = error(63, (element: string, ...children: string[]) => ({
  text: `${element} needs a child element ${quotedList(children)}.`,
  cure: "Add one.",
}));
/**
 * The attribute is a switch with a third position, which leaves the choice to the package.
 * @example <File Source="app.exe" Compressed="auto" />
 */
export const illegalYesNoDefault = error(65, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}'.`,
  cure: "Write 'yes', 'no' or 'default'.",
}));
/**
 * The attribute names something that only a package has, such as a feature.
 * @example in Module
 * <Component Feature="Main" Directory="INSTALLFOLDER">
 *   <File Source="app.exe" />
 * </Component>
 */
export const illegalInModule = error(66, (element: string, attribute: string) => ({
  text: `${element}/@${attribute} cannot be used in a merge module.`,
  cure: "Remove the attribute.",
  about: { attribute, isName: true },
}));
/**
 * In v3 the value may be an attribute or the inner text, and here it is both.
 * @example v3 <Property Id="MODE" Value="full">typical</Property>
 */
export const illegalWithInnerText = error(68, (element: string, attribute: string) => ({
  text: `${element} has both the attribute '${attribute}' and inner text.`,
  cure: "Remove one of the two.",
  about: { attribute, isName: true },
}));
/**
 * Windows has this value, but Windows Installer cannot use it. It installs no drivers, for one.
 * @example <ServiceInstall Name="Filter" Type="kernelDriver" Start="demand" ErrorControl="normal" />
 */
export const valueNotSupported = error(73, (element: string, attribute: string, value: string) => ({
  text: `Windows Installer does not support '${value}' for ${element}/@${attribute}.`,
  cure: "Choose another value.",
}));
/**
 * Windows Installer needs GUIDs in upper case. The build converts them, unless a v3 source is built with `-pedantic`.
 * @example v3 <Component Id="App" Guid="8c2f41d7-3b6a-4e95-b1d0-57a9c6e3f218" Directory="INSTALLFOLDER" />
 * @run wick build example.wxs -pedantic
 */
export const lowerCaseGuid = error(87, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} '${value}' has lower-case letters, which -pedantic refuses.`,
  cure: "Write the GUID in upper case.",
}));
/**
 * The source breaks a rule that WiX 3 checks through its XML schema, such as which actions a sequence can run.
 * @cure Change the element or the value as the message says.
 * @example v3
 * <InstallUISequence>
 *   <InstallFiles />
 * </InstallUISequence>
 */
export const schemaViolation = error(107, (text: string, cure?: string) => ({ text, cure }));
/**
 * The attribute takes a version of numbers and dots, and has something else.
 * @example v3 <Product Version="1.0-beta" />
 */
export const illegalVersion = error(108, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not a version.`,
  cure: "Write up to four numbers from 0 to 65534 with dots between them, such as 1.2.3.",
}));
/**
 * The attribute takes a whole number, and has other text.
 * @example in File <TypeLib Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Language="0" ResourceId="first" />
 */
export const illegalLong = error(122, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not a whole number.`,
  cure: "Write decimal digits, with a sign if you need one.",
}));
/**
 * The number does not fit the column that it goes into.
 * @cure Use a number within the range that the message gives.
 * @example <Feature Id="Main" Level="40000" />
 */
export const outOfRange = error(123, (element: string, attribute: string, value: number, min: number, max: number) => ({
  text: `${element}/@${attribute} is ${value}, which is out of range.`,
  cure: `Use a number from ${min} to ${max}.`,
  about: { attribute },
}));
/**
 * An attribute of the parent does not work with this kind of child.
 * @example
 * <Property Id="FOUND">
 *   <DirectorySearch Id="Outer" Path="[WindowsFolder]" AssignToProperty="yes">
 *     <DirectorySearch Id="Inner" Path="Temp" />
 *   </DirectorySearch>
 * </Property>
 */
export const illegalParentAttribute = error(155, (parent: string, attribute: string, child: string) => ({
  text: `${parent}/@${attribute} cannot be used when it contains ${child}.`,
  cure: "Remove the attribute or the child.",
  about: { attribute, isName: true },
}));
/**
 * The value contradicts another attribute. A component with an empty `Guid`, for one, is not tracked and cannot be
 * permanent.
 * @example
 * <Component Guid="" Permanent="yes">
 *   <File Source="app.exe" />
 * </Component>
 */
export const illegalValueWithAttribute = error(
  193,
  (element: string, attribute: string, value: string, other: string, is?: string) => ({
    text: `${element}/@${attribute} cannot be '${value}' when '${other}' is ${is === undefined ? "set" : `'${is}'`}.`,
    cure: "Change one of the two.",
    about: { attribute },
  }),
);
/**
 * The namespace of `Wix` says which dialect the file is in, and this one is missing or unknown.
 * @cure Write `xmlns="http://wixtoolset.org/schemas/v4/wxs"` for WiX 4 and later, or
 * `xmlns="http://schemas.microsoft.com/wix/2006/wi"` for WiX 3.
 * @example <Wix xmlns="http://wixtoolset.org/schemas/v5/wxs" />
 */
export const wrongNamespace = error(199, (namespace: string, v3: string, v4: string) => ({
  text: namespace === "" ? "The Wix element has no namespace." : `'${namespace}' is not a namespace of WiX sources.`,
  cure: `Write xmlns="${v4}" for WiX v4 and later, or xmlns="${v3}" for WiX v3.`,
  about: { attribute: "xmlns" },
}));
/**
 * The element belongs to an extension that the build was not given, or its namespace is misspelt.
 * @example <util:BroadcastEnvironmentChange />
 * @run wick build example.wxs
 */
export const unhandledElement = error(200, (parent: string, child: string, namespace: string) => {
  const extension = builtInExtensionOf(namespace);
  return {
    text: `${parent} contains '${child}' from the namespace '${namespace}', which no loaded extension handles.`,
    cure: extension ? `Pass -ext ${extension}.` : "Check the namespace, and load its extension with -ext.",
  };
});
/**
 * The attribute belongs to an extension that the build was not given, or its namespace is misspelt.
 * @example <File Source="app.exe" xmlns:acme="urn:acme" acme:Signed="yes" />
 */
export const unhandledAttribute = error(201, (element: string, attribute: string, namespace: string) => ({
  text: `${element} has '${attribute}' from the namespace '${namespace}', in which no loaded extension has attributes.`,
  cure: "Load its extension with -ext, or remove the attribute or its prefix.",
}));
/**
 * In v3 only some elements can carry an extension's attributes, and this is not one of them.
 * @example v3 <EnsureTable Id="Registry" xmlns:acme="urn:acme" acme:Reason="patches" />
 */
export const unsupportedExtensionAttribute = error(202, (element: string, attribute: string) => ({
  text: `${element} takes no attributes from other namespaces, but has '${attribute}'.`,
  cure: "Remove the attribute or its prefix.",
}));
/**
 * In v3 only some elements can hold an extension's elements, and this is not one of them.
 * @example v3
 * <EnsureTable Id="Registry">
 *   <acme:Reason xmlns:acme="urn:acme" />
 * </EnsureTable>
 */
export const unsupportedExtensionElement = error(203, (parent: string, child: string) => ({
  text: `${parent} takes no elements from other namespaces, but contains '${child}'.`,
  cure: "Move the element, or check its namespace.",
}));
/**
 * The child needs a row that its parent writes only with this attribute. Permissions, for one, need a key that is
 * created.
 * @example
 * <RegistryKey Root="HKLM" Key="Software\Acme">
 *   <Permission User="Everyone" Read="yes" />
 * </RegistryKey>
 */
export const unexpectedWithValue = error(255, (element: string, child: string, attribute: string, is: string) => ({
  text: `${element} can contain ${child} only when '${attribute}' is '${is}'.`,
  cure: "Change the attribute, or remove the child.",
  about: { attribute },
}));
/**
 * The attribute can be left out only where the parent gives its value.
 * @cure Add the attribute, or move the element into that parent.
 * @example
 * <File Source="app.exe">
 *   <Shortcut Name="Acme" />
 * </File>
 */
export const expectedOutside = error(274, (element: string, attribute: string, parent: string) => ({
  text: `${element} needs the attribute '${attribute}' unless it is inside ${parent}.`,
  cure: `Add ${attribute}="...".`,
}));
/**
 * Square brackets insert a property's value into text while installing. This attribute takes the bare name.
 * @example
 * <Component Directory="[INSTALLFOLDER]">
 *   <File Source="app.exe" />
 * </Component>
 */
export const formattedIdentifier = error(275, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', but takes an identifier and not formatted text.`,
  cure: "Remove the square brackets.",
}));
/**
 * The value is neither the number nor the name of a code page that wick knows.
 * @example <Package Codepage="western" />
 */
export const illegalCodepage = error(276, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not a code page.`,
  cure: "Write a number such as 1252, or a name such as windows-1252.",
}));
/**
 * The attribute is for the same element in another place, such as in a bundle.
 * @example <SoftwareTag Regid="acme.test" InstallDirectory="INSTALLFOLDER" InstallPath="C:\Acme" />
 */
export const expectedParentAttribute = error(285, (element: string, attribute: string, parent: string) => ({
  text: `${element}/@${attribute} can only be used inside ${parent}.`,
  cure: "Move the element, or remove the attribute.",
  about: { attribute, isName: true },
}));
/**
 * The value may be an attribute or a child element, and the element has neither.
 * @example v3 <firewall:FirewallException Id="Web" Name="Acme" Port="8080" />
 */
export const expectedAttributeOrElement = error(287, (element: string, attribute: string, child: string) => ({
  text: `${element} needs the attribute '${attribute}' or a child element ${child}.`,
  cure: "Add one of the two.",
}));
/**
 * The child works from an attribute of its parent. `MajorUpgrade`, for one, finds older versions by the upgrade code.
 * @cure Add the attribute to the parent.
 * @example
 * <Wix>
 *   <Package Name="Acme" Version="1.0.0" Manufacturer="Acme">
 *     <MajorUpgrade AllowDowngrades="yes" />
 *   </Package>
 * </Wix>
 */
export const parentAttributeRequired = error(331, (parent: string, attribute: string, child: string) => ({
  text: `${parent} needs the attribute '${attribute}' when it contains ${child}.`,
  cure: `Add ${attribute}="..." to the ${parent}.`,
}));
/**
 * The value is a path below another folder, and is absolute or has a character that Windows forbids.
 * @example
 * <Component Directory="INSTALLFOLDER" Subdirectory="C:\Acme">
 *   <File Source="app.exe" />
 * </Component>
 */
export const illegalRelativeName = error(346, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not a relative path.`,
  cure: 'Use up to 259 characters and none of ? | > < : * ", and do not start with a separator.',
}));
/**
 * WiX 4 moved conditions and values from inner text to attributes. This is usual in source copied from v3.
 * @example
 * <InstallExecuteSequence>
 *   <Custom Action="Run" After="InstallFiles">NOT Installed</Custom>
 * </InstallExecuteSequence>
 */
export const illegalInnerText = error(400, (element: string, text: string) => ({
  text: `${element} has the inner text '${shortened(text)}', which WiX v4 and later do not take.`,
  cure: "Move the text to an attribute: usually Condition or Value.",
  about: { value: text },
}));

/**
 * The key columns of the standard tables are declared 72 characters wide.
 * @example
 * <Property Id="ACME_SERVER_ADDRESS_THAT_THE_AGENT_ASKS_FOR_ITS_SETTINGS_WHEN_IT_FIRST_RUNS"
 *   Value="none" />
 */
export const longIdentifier = warning(1026, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} '${value}' is longer than the 72 characters that an identifier should have.`,
  cure: "Shorten it.",
}));
/**
 * Windows makes up short names such as `README~1.TXT`, so a file with such a name may collide with another.
 * @example <File Source="readme.txt" Name="README~1.TXT" />
 */
export const ambiguousName = warning(1044, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} '${value}' looks like a short name that Windows may give to another file.`,
  cure: "Avoid '~' and a digit after the sixth character.",
}));
/**
 * The attribute still works, but has been replaced or has lost its purpose.
 * @cure Use the attribute that the message names, or else remove this one.
 * @example v3 <Binary Id="Tools" src="app.dll" />
 */
export const deprecatedAttribute = warning(1054, (element: string, attribute: string, instead?: string) => ({
  text: `${element}/@${attribute} is deprecated.`,
  cure: instead === undefined ? "Remove it." : `Use '${instead}'.`,
  about: { attribute, isName: true },
}));
/**
 * Early versions of WiX asked for a new GUID with a question mark for each digit.
 * @example v3 <Product Id="????????-????-????-????-????????????" />
 */
export const questionMarksGuid = warning(1090, (element: string, attribute: string) => ({
  text: `Question marks in ${element}/@${attribute} are a deprecated way to ask for a new GUID.`,
  cure: "Write '*'.",
}));
/**
 * The value still works, but has a newer spelling.
 * @cure Write the value that the message names.
 * @example v3
 * <Product>
 *   <Package Platform="intel" Compressed="yes" />
 * </Product>
 */
export const deprecatedValue = warning(1111, (element: string, attribute: string, value: string, instead: string) => ({
  text: `The value '${value}' of ${element}/@${attribute} is deprecated.`,
  cure: `Write '${instead}'.`,
}));

/**
 * WiX has this element or attribute, and wick does not implement it. wick stops, since the output would lack its work.
 * @cure The message gives the reason, and another way where there is one. Otherwise build that part with WiX.
 * @example
 * <Wix>
 *   <Bundle Name="Acme" Version="1.0.0" />
 * </Wix>
 */
export const notSupported = error(9300, (what: string, reason: string) => ({
  text: `${what} is not supported.`,
  cure: reason,
}));
/**
 * wick does not implement this element, and the package is whole without it.
 * @cure Remove the element, or silence the warning if WiX builds the same source too.
 * @example in Wix
 * <Package />
 * <Fragment>
 *   <PackageGroup Id="Runtimes" />
 * </Fragment>
 */
export const skippedElement = advice(9304, (element: string, reason: string) => ({
  text: `${element} is left out, with everything inside it.`,
  cure: reason,
}));
/**
 * There is text between elements, where it means nothing. Often it is a stray character or a broken comment.
 * @example <Feature Id="Main">the whole product</Feature>
 */
export const ignoredText = advice(9301, (element: string, text: string) => ({
  text: `The text '${shortened(text)}' inside ${element} has no meaning, and is left out.`,
  cure: "Remove it, or make it a comment.",
  about: { value: text },
}));
// WiX's number, but `-wx` leaves it alone: wick has built such sources with that flag.
/**
 * The path has forward slashes, doubled separators or dots as steps, which the build tidies.
 * @cure Write the path as the message spells it. Ids and GUIDs stay the same.
 * @example
 * <Component Directory="INSTALLFOLDER" Subdirectory="docs/en">
 *   <File Source="readme.txt" />
 * </Component>
 */
export const normalizedPath = advice(1152, (element: string, attribute: string, value: string, path: string) => ({
  text: `${element}/@${attribute} '${value}' is read as '${path}', as Windows would spell it.`,
  cure: path === "" ? "Remove the attribute." : `Write '${path}'. Ids and GUIDs stay the same.`,
}));
/**
 * WiX 4 and later do not read the attributes of this element, so a wrong one goes unnoticed there.
 * @example <InstallExecuteSequence Condition="NOT Installed" />
 */
export const ignoredAttribute = advice(9258, (element: string, attribute: string) => ({
  text: `${element} has no attribute '${attribute}'. As in WiX, it is ignored.`,
  cure: "Remove it, or move it to the child element that it is meant for.",
  about: { attribute, isName: true },
}));
/**
 * WiX does not look inside this element, so what stands there is not in the package.
 * @cure Move the child out of the element, or remove it.
 * @example
 * <MediaTemplate EmbedCab="yes">
 *   <Property Id="MODE" Value="full" />
 * </MediaTemplate>
 */
export const ignoredElement = advice(9259, (parent: string, child: string) => ({
  text: `${parent} takes no child elements. As in WiX, '${child}' is left out, with everything inside it.`,
  cure: `Move it out of the ${parent}, or remove it.`,
}));
/**
 * From WiX 4 on, a word and a space before an Id are an access modifier. With any other word, WiX drops the whole Id.
 * @example <File Id="Read me" Source="readme.txt" />
 */
export const ignoredId = advice(9250, (element: string, attribute: string, value: string) => ({
  text:
    `${element}/@${attribute} '${value}' is ignored, as in WiX, because the word before the space is no access modifier.`,
  cure: "Remove the attribute to keep the package as it is, or write an identifier without a space.",
}));

/** An error about a value, with the cure for one that is a variable where none is filled in. */
export function withoutBinderVariables(message: Message): Message {
  const cure = "This attribute is read before !(...) variables are filled in. Write the value, or use $(var.Name).";
  return { ...message, cure };
}

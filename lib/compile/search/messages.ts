import { advice, error, warning } from "../../diagnostics/message.ts";

/**
 * Nested searches form one chain, in which each starts where its parent ended.
 * @example
 * <Property Id="FOUND">
 *   <DirectorySearch Id="System" Path="[SystemFolder]">
 *     <FileSearch Name="one.dll" />
 *     <FileSearch Name="two.dll" />
 *   </DirectorySearch>
 * </Property>
 */
export const tooManySearches = error(55, (element: string) => ({
  text: `${element} can contain only one search.`,
  cure: "Give each further search a parent of its own.",
}));
/**
 * The element only says what a search is for, and has no search in it.
 * @example <ComplianceCheck />
 */
export const searchRequired = error(57, (element: string) => ({
  text: `${element} contains no search.`,
  cure: "Add one, such as a DirectorySearch.",
}));
/**
 * A compliance check is one row, which names one thing to find.
 * @example
 * <ComplianceCheck>
 *   <DirectorySearch Id="First" Path="C:\Acme" />
 *   <DirectorySearch Id="Second" Path="D:\Acme" />
 * </ComplianceCheck>
 */
export const severalSignatures = error(58, (first: string, other: string) => ({
  text: `The searches of a ComplianceCheck must end on one Id, but these end on '${first}' and '${other}'.`,
  cure: "Give each its own ComplianceCheck.",
}));
/**
 * The date of a file search is not in a form that WiX reads.
 * @example
 * <Property Id="FOUND">
 *   <DirectorySearch Id="System" Path="[SystemFolder]">
 *     <FileSearch Name="acme.dll" MinDate="yesterday" />
 *   </DirectorySearch>
 * </Property>
 */
export const illegalDate = error(88, (element: string, attribute: string, value: string) => ({
  text: `${element}/@${attribute} is '${value}', which is not a date and time.`,
  cure: "Write it like 2024-12-31T23:59:00.",
}));
/**
 * A directory search has one parent, which is either named or the search around it.
 * @example
 * <Property Id="FOUND">
 *   <DirectorySearch Id="Root" Path="C:\">
 *     <DirectorySearchRef Id="Tools" Parent="Other" />
 *   </DirectorySearch>
 * </Property>
 */
export const twoParents = error(106, (id: string, written: string, enclosing: string) => ({
  text: `The DirectorySearchRef '${id}' names the parent '${written}' and also stands in '${enclosing}'.`,
  cure: "Remove the Parent attribute.",
  about: { attribute: "Parent", isName: true },
}));
/**
 * The depth of a directory search applies to a file only when the two searches share one Id.
 * @example
 * <Property Id="FOUND">
 *   <DirectorySearch Id="Root" Path="C:\Acme" Depth="3">
 *     <FileSearch Id="Program" Name="app.exe" />
 *   </DirectorySearch>
 * </Property>
 */
export const idWithDepth = error(303, (id: string, parent: string) => ({
  text: `The FileSearch '${id}' has an Id of its own, so the Depth of '${parent}' would not apply to it.`,
  cure: "Remove the FileSearch's Id, or make it the same as its parent's.",
  about: { attribute: "Id" },
}));
/**
 * To give the property the folder in which a file was found, the two searches need rows of their own.
 * @example
 * <Property Id="FOUND">
 *   <DirectorySearch Id="Root" Path="C:\Acme" AssignToProperty="yes">
 *     <FileSearch Id="Root" Name="app.exe" />
 *   </DirectorySearch>
 * </Property>
 */
export const ownIdRequired = error(313, (parent: string) => ({
  text: `'${parent}' has AssignToProperty="yes", so the FileSearch in it needs an Id of its own.`,
  cure: "Give the FileSearch an Id that differs from its parent's.",
  about: { attribute: "Id" },
}));

/**
 * A search that gives both names of a file does not reliably find it.
 * @example
 * <Property Id="FOUND">
 *   <DirectorySearch Id="Root" Path="C:\Acme">
 *     <FileSearch Name="acme-server.exe" ShortName="ACMESRV.EXE" />
 *   </DirectorySearch>
 * </Property>
 */
export const twoSearchNames = warning(1043, (attribute: string) => ({
  text: "This FileSearch has both a short and a long name, and Windows Installer may then miss the file.",
  cure: "Give only Name.",
  about: { attribute, isName: true },
}));

/**
 * A search's date is stored in MS-DOS form, in a signed number that starts at 1980.
 * @example
 * <Property Id="FOUND">
 *   <DirectorySearch Id="Root" Path="C:\Acme">
 *     <FileSearch Name="app.exe" MaxDate="2099-01-01T00:00:00" />
 *   </DirectorySearch>
 * </Property>
 */
export const dateOutOfRange = advice(9402, (attribute: string, value: string) => ({
  text: `FileSearch/@${attribute} is '${value}', but the package can hold only the years 1980 to 2043.`,
  cure: "Choose a date in that range, or remove the attribute.",
}));
/**
 * A `FileSearchRef` makes its parent a place to look for another property's search, and the property around it stays
 * unset.
 * @example
 * <Property Id="FOUND">
 *   <DirectorySearch Id="Root" Path="C:\Acme">
 *     <FileSearch Id="Program" Name="app.exe" />
 *   </DirectorySearch>
 * </Property>
 * <Property Id="REGISTERED">
 *   <RegistrySearch Root="HKLM" Key="Software\Acme" Name="Path" Type="file">
 *     <FileSearchRef Id="Program" />
 *   </RegistrySearch>
 * </Property>
 */
export const referenceSetsNothing = advice(9403, (element: string) => ({
  text: `A ${element} that contains a FileSearchRef does not set its own property.`,
  cure: "Nest a FileSearch, unless the result is meant for the property that defines the referenced one.",
}));

import { advice, error } from "../diagnostics/message.ts";

/**
 * The file ends in .wixproj and is some other XML.
 * @example
 * @file setup.wixproj <Solution />
 * @run wick build setup.wixproj
 */
export const notAProject = error(48, (name: string) => ({
  text: `The root element of a project file is <${name}>.`,
  cure: "An MSBuild file starts with <Project>.",
}));

/**
 * The project names an item, an import or another project that is not there. Often its path has a property that is
 * unset.
 * @example
 * @file setup.wixproj
 * <Project>
 *   <ItemGroup>
 *     <Compile Include="$(SolutionDir)missing.wxs" />
 *   </ItemGroup>
 * </Project>
 * @run wick build setup.wixproj
 */
export const missingFile = error(103, (what: string, path: string) => ({
  text: `The ${what} '${path}' was not found.`,
  cure: "Check the path. A property that MSBuild or Visual Studio would set can be passed as -p:Name=Value.",
}));

/**
 * A `Condition` in the project has a syntax error, or uses something that wick does not evaluate.
 * @example
 * @file setup.wixproj
 * <Project>
 *   <PropertyGroup Condition="'$(Platform)' = 'x64'">
 *     <OutputName>acme</OutputName>
 *   </PropertyGroup>
 * </Project>
 * @run wick build setup.wixproj
 */
export const badCondition = error(9240, (condition: string, problem: string) => ({
  text: `The condition "${condition.trim().slice(0, 300)}" cannot be evaluated: ${problem}.`,
  cure: "wick knows ==, !=, <, <=, >, >=, !, and, or, parentheses, Exists() and HasTrailingSlash().",
}));

/**
 * A setting that the build needs calls a .NET function which wick does not have.
 * @example
 * @file setup.wixproj
 * <Project Sdk="WixToolset.Sdk/6.0.2">
 *   <PropertyGroup>
 *     <OutputName>$([System.Net.Dns]::GetHostName())</OutputName>
 *   </PropertyGroup>
 * </Project>
 * @run wick build setup.wixproj
 */
export const cannotEvaluate = error(9241, (what: string, expression: string) => ({
  text: `${what} depends on ${expression}, which only MSBuild can work out.`,
  cure: "Pass the property that holds it as -p:Name=Value.",
}));

/**
 * The project has something that wick does not know or does not implement, and the output could be wrong without it.
 * @cure Do as the message suggests, or take that step before the build.
 * @example
 * @file setup.wixproj
 * <Project Sdk="WixToolset.Sdk/6.0.2">
 *   <PropertyGrop />
 * </Project>
 * @run wick build setup.wixproj
 */
export const unsupportedInProject = error(9242, (what: string, cure: string) => ({
  text: `wick cannot build a project with ${what}.`,
  cure,
}));

/**
 * A setting of the project takes a number or one of a few words, and has something else.
 * @cure Give the property one of the values that the message lists.
 * @example <Package />
 * @file setup.wixproj
 * <Project Sdk="WixToolset.Sdk/6.0.2">
 *   <PropertyGroup>
 *     <DefaultCompressionLevel>best</DefaultCompressionLevel>
 *   </PropertyGroup>
 * </Project>
 * @run wick build setup.wixproj
 */
export const badProperty = error(9243, (name: string, value: string, expected: string) => ({
  text: `The property ${name} is '${value}'.`,
  cure: `It takes ${expected}.`,
}));

/**
 * wick stops a project whose properties keep growing, before they take all memory.
 * @example Each of 40 properties is defined as the one before it, twice over.
 */
export const projectTooLarge = error(9244, (limit: number) => ({
  text: `The project's properties grow past ${limit.toLocaleString("en")} characters.`,
  cure: "Look for properties that each repeat the one before.",
}));

/**
 * A referenced project is built first, and these would each wait for the other.
 * @example
 * @file setup.wixproj
 * <Project Sdk="WixToolset.Sdk/6.0.2">
 *   <ItemGroup>
 *     <ProjectReference Include="setup.wixproj" />
 *   </ItemGroup>
 * </Project>
 * @run wick build setup.wixproj
 */
export const referenceLoop = error(9245, (path: string) => ({
  text: `The project '${path}' refers to itself, directly or through others.`,
  cure: "Remove one ProjectReference of the loop.",
}));

/**
 * wick reads a project's settings, and is not MSBuild. It runs no build events, NuGet packages or tasks of other kinds.
 * @example <Package />
 * @file setup.wixproj
 * <Project Sdk="WixToolset.Sdk/6.0.2">
 *   <PropertyGroup>
 *     <PostBuildEvent>copy setup.msi release</PostBuildEvent>
 *   </PropertyGroup>
 * </Project>
 * @run wick build setup.wixproj
 */
export const notRun = advice(9246, (what: string) => ({
  text: `wick does not run ${what}.`,
  cure: "If the package needs what it does, do that before or after the build. -sw9246 hides this warning.",
}));

/**
 * The project refers to one of another kind, such as a .csproj. Unless asked to build that, wick only works out where
 * its output lies.
 * @example <Package />
 * @file setup.wixproj
 * <Project Sdk="WixToolset.Sdk/6.0.2">
 *   <ItemGroup>
 *     <ProjectReference Include="app.csproj" />
 *   </ItemGroup>
 * </Project>
 * @file app.csproj
 * <Project Sdk="Microsoft.NET.Sdk">
 *   <PropertyGroup>
 *     <TargetFramework>net8.0</TargetFramework>
 *   </PropertyGroup>
 * </Project>
 * @run wick build setup.wixproj
 */
export const notBuilt = advice(9247, (project: string, target: string, exists: boolean) => ({
  text: `wick does not build ${project}. Its output is taken to be '${target}'${exists ? "" : ", which is not there"}.`,
  cure:
    "Pass --build-references, or build it first with the same Configuration and Platform. -sw9247 hides this warning.",
}));

/**
 * A harvesting task of the project lacks a parameter. Often its value is a property that is unset.
 * @example
 * @file setup.wixproj
 * <Project>
 *   <Import Project="$(WixTargetsPath)" />
 *   <Target Name="BeforeBuild">
 *     <HeatDirectory Directory="$(DocsFolder)" OutputFile="files.wxs" />
 *   </Target>
 * </Project>
 * @run wick build setup.wixproj
 */
export const taskNeeds = error(9248, (task: string, parameter: string) => ({
  text: `The ${parameter} of the task ${task} is empty.`,
  cure: "A property that MSBuild or Visual Studio would set can be passed as -p:Name=Value.",
}));

/**
 * A referenced project of another kind uses something that wick cannot evaluate.
 * @example <Package />
 * @file setup.wixproj
 * <Project Sdk="WixToolset.Sdk/6.0.2">
 *   <ItemGroup>
 *     <ProjectReference Include="app.csproj" />
 *   </ItemGroup>
 * </Project>
 * @file app.csproj
 * <Project>
 *   <PropertyGroup>
 *     <OutputPath>$([System.Net.Dns]::GetHostName())</OutputPath>
 *   </PropertyGroup>
 * </Project>
 * @run wick build setup.wixproj
 */
export const notEvaluated = advice(9249, (project: string, reason: string) => ({
  text: `wick cannot tell where the output of ${project} goes, so it gives no variables or bind path. ${reason}`,
  cure: "Pass the variables that the sources use with -d, and its output folder with -b.",
}));

/**
 * The project names WiX's SDK without a version, so wick looks in global.json, and that is not valid JSON.
 * @example <Package />
 * @file setup.wixproj <Project Sdk="WixToolset.Sdk" />
 * @file global.json { "msbuild-sdks":
 * @run wick build setup.wixproj
 */
export const badGlobalJson = error(9230, (cause: string) => ({
  text: `This global.json cannot be read for the version of WiX's SDK: ${cause.slice(0, 200)}.`,
  cure: 'Mend it, or name the version in the project: Sdk="WixToolset.Sdk/6.0.2".',
}));

/**
 * The version of WiX's SDK chooses whose rules wick builds by, and this one is not among those that it knows.
 * @example <Package />
 * @file setup.wixproj <Project Sdk="WixToolset.Sdk/9.0.0" />
 * @run wick build setup.wixproj
 */
export const unknownSdkVersion = advice(9231, (version: string, used: number) => ({
  text: `wick does not know the rules of WixToolset.Sdk ${version}. Without --wix, it follows WiX ${used}.`,
  cure: "Compare the package with one from that WiX: wick diff old.msi new.msi.",
}));

/**
 * A project can name an extension module, so building someone else's project can run their code.
 * @example <Package />
 * @file setup.wixproj
 * <Project Sdk="WixToolset.Sdk/6.0.2">
 *   <ItemGroup>
 *     <WixExtension Include="stamp.js" />
 *   </ItemGroup>
 * </Project>
 * @file stamp.js export default { name: "stamp" };
 * @run wick build setup.wixproj
 */
export const projectCodeRuns = advice(9232, (module: string) => ({
  text: `The project names the extension '${module}', whose code now runs with all your rights.`,
  cure: "--no-project-code refuses such code. If you trust it, -sw9232 on the command line hides this warning.",
}));

/**
 * `--no-project-code` keeps a project from running code, and this one names an extension module.
 * @example <Package />
 * @file setup.wixproj
 * <Project Sdk="WixToolset.Sdk/6.0.2">
 *   <ItemGroup>
 *     <WixExtension Include="stamp.js" />
 *   </ItemGroup>
 * </Project>
 * @file stamp.js export default { name: "stamp" };
 * @run wick build setup.wixproj --no-project-code
 */
export const projectCodeRefused = error(9233, (module: string) => ({
  text: `The project names the extension '${module}', whose code --no-project-code forbids to run.`,
  cure: "Read the module. If you trust it, name it yourself with -ext, or leave the flag out.",
}));

/**
 * `EmbedLanguages` makes one package of the project's cultures, and needs their order.
 * @example <Package />
 * @file setup.wixproj
 * <Project Sdk="WixToolset.Sdk/6.0.2">
 *   <PropertyGroup>
 *     <EmbedLanguages>true</EmbedLanguages>
 *   </PropertyGroup>
 * </Project>
 * @run wick build setup.wixproj
 */
export const noCulturesToEmbed = error(9440, () => ({
  text: "EmbedLanguages is set, and the project lists no Cultures.",
  cure: "List them with the package's own first, as in <Cultures>en-US;de-DE</Cultures>.",
}));

/**
 * A project can name a command that signs, so building someone else's project can run their program.
 * @example A project sets `WickSignFileCommand`, and is built without further flags.
 */
export const projectCommandRuns = advice(9552, (property: string) => ({
  text: `The project's ${property} names a command, which now runs with all your rights.`,
  cure: "--no-project-code refuses such code. If you trust it, -sw9552 on the command line hides this warning.",
}));

/**
 * `--no-project-code` keeps a project from running code, and this one names a signing command.
 * @example <Package />
 * @file setup.wixproj
 * <Project Sdk="WixToolset.Sdk/6.0.2">
 *   <PropertyGroup>
 *     <WickSignFileCommand>sign-tool {}</WickSignFileCommand>
 *   </PropertyGroup>
 * </Project>
 * @run wick build setup.wixproj --no-project-code
 */
export const projectCommandRefused = error(9553, (property: string) => ({
  text: `The project's ${property} names a command, which --no-project-code forbids to run.`,
  cure: "Read the command. If you trust it, give it yourself on the command line, or leave the flag out.",
}));

/**
 * The project that the build is to start from is of another kind, such as that of the program itself.
 * @example
 * @file app.csproj <Project Sdk="Microsoft.NET.Sdk" />
 * @run wick build app.csproj
 */
export const notAWixProject = error(9320, (name: string) => ({
  text: `${name} is not a project of WiX's: it names neither WixToolset.Sdk nor wix.targets.`,
  cure: "Name the installer's project. With --build-references, dotnet builds the projects that it refers to.",
}));

/**
 * `--build-references` has `dotnet` build the projects of other kinds, and that program is not there.
 * @example A project that refers to a .csproj is built with `--build-references`, on a machine without the .NET SDK.
 */
export const dotnetMissing = error(9321, (project: string, cause: string) => ({
  text: `dotnet cannot be started to build ${project}: ${cause}.`,
  cure: "Install the .NET SDK, 8 or later, and put dotnet on the PATH; or leave out --build-references.",
}));

/**
 * With `--build-references`, wick ran `dotnet` on a referenced project, and that gave no output to pack.
 * @example The referenced .csproj has a compile error.
 */
export const dotnetFailed = error(9322, (project: string, line: string) => ({
  text: `dotnet has failed to build ${project}: ${line}`,
  cure: "Run 'dotnet build' on that project to see all that it prints.",
}));

/**
 * The project uses WiX's SDK, and still has a setting from the time when it used WiX 3.
 * @example <Package />
 * @file setup.wixproj
 * <Project Sdk="WixToolset.Sdk/6.0.2">
 *   <PropertyGroup>
 *     <SuppressFileHashAndInfo>true</SuppressFileHashAndInfo>
 *   </PropertyGroup>
 * </Project>
 * @run wick build setup.wixproj
 */
export const onlyInWix3 = advice(9323, (property: string) => ({
  text: `${property} has no effect: only WiX 3's targets read it.`,
  cure: "Remove it. If wick build has a flag for it, put that in LinkerAdditionalOptions.",
}));

/**
 * A `ProjectReference` has `Publish="true"`, and wick runs `dotnet publish` only when asked to.
 * @example <Package />
 * @file setup.wixproj
 * <Project Sdk="WixToolset.Sdk/6.0.2">
 *   <ItemGroup>
 *     <ProjectReference Include="app.csproj" Publish="true" />
 *   </ItemGroup>
 * </Project>
 * @file app.csproj
 * <Project Sdk="Microsoft.NET.Sdk">
 *   <PropertyGroup>
 *     <TargetFramework>net8.0</TargetFramework>
 *   </PropertyGroup>
 * </Project>
 * @run wick build setup.wixproj
 */
export const notPublished = advice(9324, (project: string, folder: string, exists: boolean) => ({
  text: `wick does not publish ${project}. Its files are taken from '${folder}'${
    exists ? "" : ", which is not there"
  }.`,
  cure: "Pass --build-references, or first run 'dotnet publish' with that folder after -o. -sw9324 hides this warning.",
}));

/**
 * WiX 4, 5 and 6 find a project's sources and .wxl files after they have read its own items, so a `Remove` there has
 * nothing to remove yet. A package that wick builds without the files may differ from the one that WiX built.
 * @example <Package />
 * @file setup.wixproj
 * <Project Sdk="WixToolset.Sdk/6.0.2">
 *   <ItemGroup>
 *     <Compile Remove="old.wxs" />
 *   </ItemGroup>
 * </Project>
 * @file old.wxs <Wix />
 * @run wick build setup.wixproj
 */
export const removeBeforeDefaults = advice(9326, (type: string, wix: number) => ({
  text:
    `wick leaves out the ${type} items that this removes. WiX ${wix} builds them, since it adds its default items later.`,
  cure: "List the files in the property DefaultItemExcludes, which leaves them out in both.",
}));

/**
 * A project that is built for several frameworks has no one output. WiX gives such a reference no variables and no bind
 * path either.
 * @example <Package />
 * @file setup.wixproj
 * <Project Sdk="WixToolset.Sdk/6.0.2">
 *   <ItemGroup>
 *     <ProjectReference Include="app.csproj" />
 *   </ItemGroup>
 * </Project>
 * @file app.csproj
 * <Project Sdk="Microsoft.NET.Sdk">
 *   <PropertyGroup>
 *     <TargetFrameworks>net48;net8.0</TargetFrameworks>
 *   </PropertyGroup>
 * </Project>
 * @run wick build setup.wixproj
 */
export const noFrameworkChosen = advice(9327, (project: string) => ({
  text:
    `${project} is built for several frameworks and the reference names none, so it gives no variables or bind path.`,
  cure:
    'Give the ProjectReference TargetFrameworks="net8.0", or in WiX 3 AdditionalProperties="TargetFramework=net8.0".',
}));

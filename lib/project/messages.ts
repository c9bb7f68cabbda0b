import { advice, error } from "../diagnostics/message.ts";

export const notAProject = error(48, (name: string) => ({
  text: `The root element of a project file is <${name}>.`,
  cure: "An MSBuild file starts with <Project>.",
}));

export const missingFile = error(103, (what: string, path: string) => ({
  text: `The ${what} '${path}' was not found.`,
  cure: "Check the path. A property that MSBuild or Visual Studio would set can be passed as -p:Name=Value.",
}));

export const badCondition = error(9240, (condition: string, problem: string) => ({
  text: `The condition "${condition.trim().slice(0, 300)}" cannot be evaluated: ${problem}.`,
  cure: "wick knows ==, !=, <, <=, >, >=, !, and, or, parentheses, Exists() and HasTrailingSlash().",
}));

export const cannotEvaluate = error(9241, (what: string, expression: string) => ({
  text: `${what} depends on ${expression}, which only MSBuild can work out.`,
  cure: "Pass the property that holds it as -p:Name=Value.",
}));

export const unsupportedInProject = error(9242, (what: string, cure: string) => ({
  text: `wick cannot build a project with ${what}.`,
  cure,
}));

export const badProperty = error(9243, (name: string, value: string, expected: string) => ({
  text: `The property ${name} is '${value}'.`,
  cure: `It takes ${expected}.`,
}));

export const projectTooLarge = error(9244, (limit: number) => ({
  text: `The project's properties grow past ${limit.toLocaleString("en")} characters.`,
  cure: "Look for properties that each repeat the one before.",
}));

export const referenceLoop = error(9245, (path: string) => ({
  text: `The project '${path}' refers to itself, directly or through others.`,
  cure: "Remove one ProjectReference of the loop.",
}));

export const notRun = advice(9246, (what: string) => ({
  text: `wick does not run ${what}.`,
  cure: "If the package needs what it does, do that before or after the build. -sw9246 hides this warning.",
}));

export const notBuilt = advice(9247, (project: string, target: string, exists: boolean) => ({
  text: `wick does not build ${project}. Its output is taken to be '${target}'${exists ? "" : ", which is not there"}.`,
  cure:
    "Pass --build-references, or build it first with the same Configuration and Platform. -sw9247 hides this warning.",
}));

export const taskNeeds = error(9248, (task: string, parameter: string) => ({
  text: `The ${parameter} of the task ${task} is empty.`,
  cure: "A property that MSBuild or Visual Studio would set can be passed as -p:Name=Value.",
}));

export const notEvaluated = advice(9249, (project: string, reason: string) => ({
  text: `wick cannot tell where the output of ${project} goes, so it gives no variables or bind path. ${reason}`,
  cure: "Pass the variables that the sources use with -d, and its output folder with -b.",
}));

export const badGlobalJson = error(9230, (cause: string) => ({
  text: `This global.json cannot be read for the version of WiX's SDK: ${cause.slice(0, 200)}.`,
  cure: 'Mend it, or name the version in the project: Sdk="WixToolset.Sdk/6.0.2".',
}));

export const unknownSdkVersion = advice(9231, (version: string, used: number) => ({
  text: `wick does not know the rules of WixToolset.Sdk ${version}. Without --wix, it follows WiX ${used}.`,
  cure: "Compare the package with one from that WiX: wick diff old.msi new.msi.",
}));

export const projectCodeRuns = advice(9232, (module: string) => ({
  text: `The project names the extension '${module}', whose code now runs with all your rights.`,
  cure: "--no-project-code refuses such code. If you trust it, -sw9232 on the command line hides this warning.",
}));

export const projectCodeRefused = error(9233, (module: string) => ({
  text: `The project names the extension '${module}', whose code --no-project-code forbids to run.`,
  cure: "Read the module. If you trust it, name it yourself with -ext, or leave the flag out.",
}));

export const noCulturesToEmbed = error(9440, () => ({
  text: "EmbedLanguages is set, and the project lists no Cultures.",
  cure: "List them with the package's own first, as in <Cultures>en-US;de-DE</Cultures>.",
}));

export const projectCommandRuns = advice(9552, (property: string) => ({
  text: `The project's ${property} names a command, which now runs with all your rights.`,
  cure: "--no-project-code refuses such code. If you trust it, -sw9552 on the command line hides this warning.",
}));

export const projectCommandRefused = error(9553, (property: string) => ({
  text: `The project's ${property} names a command, which --no-project-code forbids to run.`,
  cure: "Read the command. If you trust it, give it yourself on the command line, or leave the flag out.",
}));

export const notAWixProject = error(9320, (name: string) => ({
  text: `${name} is not a project of WiX's: it names neither WixToolset.Sdk nor wix.targets.`,
  cure: "Name the installer's project. With --build-references, dotnet builds the projects that it refers to.",
}));

export const dotnetMissing = error(9321, (project: string, cause: string) => ({
  text: `dotnet cannot be started to build ${project}: ${cause}.`,
  cure: "Install the .NET SDK, 8 or later, and put dotnet on the PATH; or leave out --build-references.",
}));

export const dotnetFailed = error(9322, (project: string, status: number, lines: string) => ({
  text: `dotnet ${status === 0 ? "names no output of" : "has failed to build"} ${project}:\n${lines}`,
  cure: "Run 'dotnet build' on that project to see all that it prints.",
}));

export const onlyInWix3 = advice(9323, (property: string) => ({
  text: `${property} has no effect: only WiX 3's targets read it.`,
  cure: "Remove it. If wick build has a flag for it, put that in LinkerAdditionalOptions.",
}));

export const notPublished = advice(9324, (project: string, folder: string, exists: boolean) => ({
  text: `wick does not publish ${project}. Its files are taken from '${folder}'${
    exists ? "" : ", which is not there"
  }.`,
  cure: "Pass --build-references, or first run 'dotnet publish' with that folder after -o. -sw9324 hides this warning.",
}));

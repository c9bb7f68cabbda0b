import type { WarningPolicy } from "../diagnostics/diagnostics.ts";
import { wholeFile } from "../diagnostics/place.ts";
import type { BuildOptions, ValidationChoice } from "../driver/options.ts";
import { isModulePath } from "../extensibility/load.ts";
import { BUILD_FLAGS, buildOptionsFrom, ICE_FLAGS, validationFrom, WIX_GENERAL_FLAGS } from "../flags/build.ts";
import type { Syntax } from "../flags/command.ts";
import { LIGHT_FLAGS, linkerOptionsFrom } from "../flags/light.ts";
import { parseFlags } from "../flags/parse.ts";
import { splitResponseFile } from "../flags/response-file.ts";
import { absoluteEntry, absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { at } from "./items.ts";
import type { ProjectPlan } from "./plan.ts";
import { joinedSigning, rootedSigning, wantsSigning } from "./signing.ts";

/** Options that add to a project's own, with validation rules that count only if it validates. */
export interface Overrides {
  readonly options: BuildOptions;
  readonly rules: ValidationChoice;
}

const ADDITIONAL_OPTIONS = {
  name: "wick build",
  flags: {
    ...BUILD_FLAGS,
    define: { ...BUILD_FLAGS.define, joined: /./ },
    ...ICE_FLAGS,
    skipValidation: { names: ["-sval"], help: "" },
    fips: { names: ["-fips"], help: "" },
    bindFiles: { names: ["-bf", "-bindfiles"], help: "" },
    unused: { names: ["-spdb", "-sacl", "-reusecab"], help: "", inert: true },
    ...WIX_GENERAL_FLAGS,
  },
} as const satisfies Syntax;

export function joinedPolicy(a: WarningPolicy = {}, b: WarningPolicy = {}): WarningPolicy {
  const both = (key: keyof WarningPolicy): "all" | number[] => {
    const [first = [], second = []] = [a[key], b[key]];
    return first === "all" || second === "all" ? "all" : [...first, ...second];
  };
  return { suppress: both("suppress"), asErrors: both("asErrors") };
}

/** `base` with the overrides on top: lists grow, with the overrides first, and single values are replaced. */
function overridden(base: BuildOptions, { options, rules }: Overrides): BuildOptions {
  const merged: Record<string, unknown> = { ...base };
  for (const [key, value] of Object.entries(options)) {
    if (Array.isArray(value)) merged[key] = [...value, ...merged[key] as unknown[] ?? []];
    else if (typeof value === "object") merged[key] = { ...merged[key] as object, ...value };
    else merged[key] = value || merged[key];
  }
  const own = typeof base.validate === "object" ? base.validate : {};
  return {
    ...merged,
    sources: [...base.sources, ...options.sources],
    languages: options.languages?.length ? options.languages : base.languages,
    sign: joinedSigning(base.sign, options.sign),
    warnings: joinedPolicy(base.warnings, options.warnings),
    validate: Boolean(options.validate ?? base.validate) && {
      include: [...own.include ?? [], ...rules.include ?? []],
      suppress: [...own.suppress ?? [], ...rules.suppress ?? []],
    },
  };
}

function buildFlags(host: Host, words: string[]): Overrides | undefined {
  const parsed = parseFlags(host, ADDITIONAL_OPTIONS, words);
  if (parsed === undefined) return undefined;
  const { flags, operands } = parsed;
  const validate = flags.skipValidation ? false : undefined;
  return {
    options: { ...buildOptionsFrom(host, flags, operands), fips: flags.fips, bindFiles: flags.bindFiles, validate },
    rules: validationFrom(flags),
  };
}

function lightFlags(host: Host, words: string[]): Overrides | undefined {
  const parsed = parseFlags(host, { name: "light", flags: LIGHT_FLAGS, slashes: true }, words);
  if (parsed === undefined) return undefined;
  const { out, skipValidation } = parsed.flags;
  const options = { ...linkerOptionsFrom(host, parsed), output: out, validate: skipValidation ? false : undefined };
  return { options, rules: validationFrom(parsed.flags) };
}

/** The flags in CompilerAdditionalOptions and its kin. WiX 3 gives the linker's to light. */
function additionalOptions(host: Host, { project, options }: ProjectPlan): Overrides[] {
  const linker = !project.sdk && options.outputType === "library" ? "Lib" : "Linker";
  return ["Compiler", linker, "Validation"].flatMap((stage) => {
    const name = `${stage}AdditionalOptions`;
    const parse = !project.sdk && stage === "Linker" ? lightFlags : buildFlags;
    return at(
      project.properties.placeOf(name) ?? wholeFile(project.path),
      () => parse(host, splitResponseFile(host, project.properties.text(name), project.path)) ?? [],
    );
  });
}

/** The caller's options with full paths, since a project is built from its own folder. */
export function rooted(host: Host, options: BuildOptions): BuildOptions {
  const { sources, localizations, includePaths, bindPaths, extensions, output, cabinetCache, sign } = options;
  const full = (path: string): string => absolutePath(host, path);
  return {
    ...options,
    sources: sources.map(full),
    localizations: localizations?.map(full),
    includePaths: includePaths?.map(full),
    bindPaths: bindPaths?.map(({ name, path }) => ({ name, path: full(path) })),
    extensions: extensions?.map((each) => typeof each === "string" && isModulePath(each) ? full(each) : each),
    output: output && absoluteEntry(host, output),
    cabinetCache: cabinetCache && full(cabinetCache),
    sign: sign && rootedSigning(host, sign),
  };
}

/** A project's options, with the flags in its properties and then those of the command line on top. */
export function optionsOf(host: Host, plan: ProjectPlan, overrides: Overrides): BuildOptions {
  const options = [...additionalOptions(host, plan), overrides].reduce(overridden, plan.options);
  // A project may say what to sign and how, and leave it to a release's command line to give the key.
  const signs = overrides.options.sign !== undefined || (options.sign !== undefined && wantsSigning(options.sign));
  return signs ? options : { ...options, sign: undefined };
}

import {
  type AttributeType,
  type AttributeTypes,
  type ElementDeclaration,
  integer,
  oneOf,
  required,
  standardErrors,
  text,
} from "../../mod.ts";
import { searchAndReference } from "../native/bundle-searches.ts";
import { namespaces } from "./actions.ts";

/** The type, for values that also pass a test. */
function narrowed<Parsed>(
  type: AttributeType<Parsed>,
  isLegal: (value: string) => boolean,
  cure: string,
): AttributeType<Parsed> {
  return {
    ...type,
    parse(value, site): Parsed {
      if (!isLegal(value)) site.report(standardErrors.illegalValue(site.element, site.attribute, value, cure));
      return type.parse(value, site);
    },
  };
}

const Platform = required(oneOf("x86", "x64", "arm64"));
const MajorVersion = required(narrowed(integer(3), (value) => Number(value) !== 4, "Write 3, or 5 or more."));
const Version = required(
  narrowed(text, (value) => /^(?!0*4\.)\d+\.\d+\.(\d*00|0)$/.test(value), "Write a feature band such as 8.0.100."),
);

const OWN_ATTRIBUTES: Readonly<Record<string, AttributeTypes>> = {
  DotNetCoreSearch: { RuntimeType: required(oneOf("aspnet", "core", "desktop")), Platform, MajorVersion },
  DotNetCoreSdkSearch: { Platform, MajorVersion },
  DotNetCoreSdkFeatureBandSearch: { Platform, Version },
};

/**
 * @element netfx:DotNetCoreSearch netfx:DotNetCoreSearchRef netfx:DotNetCoreSdkSearch netfx:DotNetCoreSdkSearchRef
 * netfx:DotNetCoreSdkFeatureBandSearch netfx:DotNetCoreSdkFeatureBandSearchRef
 * @example
 * <Fragment>
 *   <netfx:DotNetCoreSearch Id="Runtime" Variable="Runtime" RuntimeType="desktop" Platform="x64" MajorVersion="8" />
 * </Fragment>
 * @example <Fragment><netfx:DotNetCoreSearchRef Id="Runtime" /></Fragment>
 * @example <Fragment><netfx:DotNetCoreSdkSearch Id="Sdk" Variable="Sdk" Platform="x64" MajorVersion="8" /></Fragment>
 * @example <Fragment><netfx:DotNetCoreSdkSearchRef Id="Sdk" /></Fragment>
 * @example
 * <Fragment>
 *   <netfx:DotNetCoreSdkFeatureBandSearch Id="Band" Variable="Band" Platform="x64" Version="8.0.100" />
 * </Fragment>
 * @example <Fragment><netfx:DotNetCoreSdkFeatureBandSearchRef Id="Band" /></Fragment>
 */
export const BUNDLE_SEARCHES: readonly ElementDeclaration[] = Object.entries(OWN_ATTRIBUTES)
  .flatMap(([name, own]) => searchAndReference({ name, namespaces, only: "v4" }, own));

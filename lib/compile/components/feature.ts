import { didYouMean } from "../../diagnostics/suggest.ts";
import { FEATURE_BITS } from "../../schema/attributes.ts";
import { useDirectory } from "../folders/subdirectory.ts";
import { type AttributeSite, type AttributeType, required, v3, v4 } from "../framework/attribute.ts";
import { enclosing } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { illegalValue } from "../framework/messages.ts";
import * as type from "../framework/types.ts";
import { looseSymbolId } from "../helpers/ids.ts";
import { FEATURE_PARENTS } from "./component.ts";
import { advertiseConflict, configurableDirectoryCase, featureIdTooLong } from "./messages.ts";
import { FEATURE_ORDER, joinOwner, provideOwner } from "./scope.ts";

const DISPLAYS = ["collapse", "expand", "hidden"] as const;
type Display = typeof DISPLAYS[number] | number;

const display: AttributeType<Display> = {
  description: `${DISPLAYS.join(", ")}, or a number`,
  values: DISPLAYS,
  fallback: "collapse",
  parse(value: string, site: AttributeSite): Display {
    if (/^\s*[+-]?\d+\s*$/.test(value)) return type.integer(0, type.MAX_SHORT).parse(value, site);
    const word = DISPLAYS.find((each) => each === value);
    if (word === undefined) {
      site.report(illegalValue("Feature", "Display", value, DISPLAYS, didYouMean(value, DISPLAYS)));
    }
    return word ?? "collapse";
  },
};

/** The next `Display` number: odd for an expanded feature, even for a collapsed one, 0 for a hidden one. */
function displayNumber(wanted: Display, order: { lastDisplay: number }): number {
  if (wanted === "hidden" || wanted === 0) return 0;
  if (wanted === "collapse") order.lastDisplay = (order.lastDisplay | 1) + 1;
  else if (wanted === "expand") order.lastDisplay = (order.lastDisplay + 1) | 1;
  else order.lastDisplay = wanted;
  return order.lastDisplay;
}

/** The words of `InstallDefault`, besides `local`. */
export const INSTALL_DEFAULTS = { source: FEATURE_BITS.favorSource, followParent: FEATURE_BITS.followParent } as const;

const PARENTS = [...FEATURE_PARENTS, "Product", "v4:Package"];

/**
 * @example
 * <Feature Id="Main" Title="Acme" AllowAbsent="no">
 *   <ComponentGroupRef Id="Programs" />
 *   <Feature Id="Docs" Title="Documentation" Level="2" />
 * </Feature>
 */
const feature = element({
  name: "Feature",
  summary: "A part of the product that the user can choose.",
  parents: [...PARENTS, "Fragment"],
  attributes: {
    Id: required(type.symbolId),
    Absent: v3(type.oneOf("allow", "disallow")),
    AllowAbsent: v4(type.yesNo),
    AllowAdvertise: type.byDialect(type.mapped({ yes: true, no: false, system: "system" }), type.yesNo),
    ConfigurableDirectory: type.identifier,
    Description: type.text,
    Display: display,
    InstallDefault: type.mapped({ local: 0, ...INSTALL_DEFAULTS }),
    Level: type.integer(0, type.MAX_SHORT),
    Title: type.text,
    TypicalDefault: type.oneOf("install", "advertise"),
  },
  compile(attributes, context): void {
    const { Id: { id, access }, AllowAdvertise, ConfigurableDirectory: directory } = attributes;
    const advertised = attributes.TypicalDefault === "advertise";
    if (id.length > 38) context.report(featureIdTooLong(id));
    if (directory !== undefined && directory !== directory.toUpperCase()) {
      context.report(configurableDirectoryCase(directory));
    }
    if (advertised && AllowAdvertise === false) context.report(advertiseConflict());
    provideOwner(context, "Feature", id);
    context.compileChildren();
    context.addRow("Feature", {
      Feature: id,
      Title: attributes.Title,
      Description: attributes.Description,
      Display: displayNumber(attributes.Display ?? "collapse", enclosing(context, FEATURE_ORDER)),
      Level: attributes.Level ?? 1,
      Directory_: useDirectory(context, directory),
      Attributes: (attributes.InstallDefault ?? 0) | (advertised ? FEATURE_BITS.favorAdvertise : 0) |
        (AllowAdvertise === false ? FEATURE_BITS.disallowAdvertise : 0) |
        (AllowAdvertise === "system" ? FEATURE_BITS.advertiseIfSupported : 0) |
        (attributes.Absent === "disallow" || attributes.AllowAbsent === false ? FEATURE_BITS.disallowAbsent : 0),
    }, access);
    joinOwner(context, "Feature", id);
  },
});

/**
 * @example
 * <FeatureRef Id="Main">
 *   <ComponentRef Id="Plugin" />
 * </FeatureRef>
 */
const featureRef = element({
  name: "FeatureRef",
  summary: "Adds to a feature that is defined elsewhere, and makes it a child of the feature around it.",
  parents: [...PARENTS, "Fragment"],
  attributes: { Id: required(type.identifier), IgnoreParent: type.yesNo },
  compile({ Id, IgnoreParent }, context): void {
    context.reference("Feature", Id);
    provideOwner(context, "Feature", Id);
    context.compileChildren();
    if (!IgnoreParent) joinOwner(context, "Feature", Id);
  },
});

/**
 * @example
 * <Fragment>
 *   <FeatureGroup Id="Extras">
 *     <Feature Id="Docs" />
 *     <Feature Id="Samples" />
 *   </FeatureGroup>
 * </Fragment>
 */
const featureGroup = element({
  name: "FeatureGroup",
  summary: "Features, components and modules that are put in features together.",
  parents: ["Fragment", "FeatureRef"],
  attributes: { Id: required(looseSymbolId) },
  compile({ Id }, context): void {
    context.addRow("WixFeatureGroup", { WixFeatureGroup: Id.id }, Id.access);
    provideOwner(context, "FeatureGroup", Id.id);
  },
});

/**
 * @example
 * <Feature Id="Main">
 *   <FeatureGroupRef Id="Extras" />
 * </Feature>
 */
const featureGroupRef = element({
  name: "FeatureGroupRef",
  summary: "Puts a FeatureGroup in a feature, a group or the product.",
  parents: PARENTS,
  attributes: { Id: required(type.text), IgnoreParent: type.yesNo, Primary: type.yesNo },
  compile({ Id, IgnoreParent, Primary }, context): void {
    context.reference("WixFeatureGroup", Id);
    if (!IgnoreParent) joinOwner(context, "FeatureGroup", Id, Primary);
  },
});

/** Features and their groups. */
export const FEATURE_ELEMENTS: readonly ElementDeclaration[] = [feature, featureRef, featureGroup, featureGroupRef];

import { UPGRADE_BITS } from "../../schema/attributes.ts";
import { required } from "../framework/attribute.ts";
import { guid } from "../framework/code-types.ts";
import { enclosing } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { flagBits, text, yesNo } from "../framework/types.ts";
import { ignoreText } from "../helpers/inner-text.ts";
import { UPGRADE_FLAGS } from "../product/upgrade.ts";
import { compileInnerSearch, compileSearches, SEARCH_HOST, SEARCHED_PROPERTY } from "./host.ts";
import { searchRequired, severalSignatures } from "./messages.ts";

/** The parent of searches on the removable drive that holds a qualifying product. */
export const COMPLIANCE_DRIVE = "CCP_DRIVE";

/**
 * @example
 * <Property Id="HASRUNTIME">
 *   <ProductSearch UpgradeCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Minimum="2.0.0" />
 * </Property>
 */
const productSearch = element({
  name: "ProductSearch",
  summary: "Sets the property to the codes of the installed products that have an upgrade code.",
  parents: ["Property"],
  text: "v3",
  attributes: {
    UpgradeCode: required(guid),
    Minimum: text,
    Maximum: text,
    IncludeMinimum: yesNo,
    IncludeMaximum: yesNo,
    Language: text,
    ExcludeLanguages: yesNo,
  },
  compile(attributes, context): void {
    ignoreText(context);
    const { UpgradeCode, Minimum, Maximum, Language } = attributes;
    if ((Minimum ?? Maximum) === undefined) {
      context.report(say.expectedAttributes("ProductSearch", ["Minimum", "Maximum"]));
    }
    context.addRow("Upgrade", {
      UpgradeCode,
      VersionMin: Minimum,
      VersionMax: Maximum,
      Language,
      Attributes: UPGRADE_BITS.onlyDetect |
        flagBits({ ...attributes, IncludeMinimum: attributes.IncludeMinimum ?? true }, UPGRADE_FLAGS),
      ActionProperty: enclosing(context, SEARCHED_PROPERTY),
    });
  },
});

/**
 * @element ComplianceCheck ComplianceDrive
 * @example
 * <ComplianceCheck>
 *   <ComplianceDrive>
 *     <DirectorySearch Id="OldDisc" Path="setup">
 *       <FileSearch Name="acme1.cab" />
 *     </DirectorySearch>
 *   </ComplianceDrive>
 * </ComplianceCheck>
 */
const complianceCheck = element({
  name: "ComplianceCheck",
  summary: "A search for a product that entitles the user to this upgrade.",
  parents: ["Product", "v4:Package", "Fragment"],
  attributes: {},
  compile(_, context): void {
    const [first, ...others] = compileSearches(context, "");
    if (first === undefined) return context.report(searchRequired("ComplianceCheck"));
    for (const other of others) if (other !== first) context.report(severalSignatures(first, other));
    context.addRow("CCPSearch", { Signature_: first });
  },
});

const complianceDrive = element({
  name: "ComplianceDrive",
  summary: "Makes the search inside it start at the removable drive that CCP_DRIVE names.",
  parents: ["Property", "ComplianceCheck"],
  attributes: {},
  compile(_, context): void {
    const inner = compileInnerSearch(context, { signature: COMPLIANCE_DRIVE });
    if (inner === undefined) context.report(searchRequired("ComplianceDrive"));
    else enclosing(context, SEARCH_HOST).found(inner.signature);
  },
});

export const PRODUCT_SEARCH_ELEMENTS: readonly ElementDeclaration[] = [productSearch, complianceCheck, complianceDrive];

import { CUSTOM_ACTION_ELEMENTS } from "./actions/custom-action.ts";
import { SEQUENCE_ELEMENTS } from "./actions/sequence.ts";
import { SETTER_ELEMENTS } from "./actions/setters.ts";
import { CLASS_ELEMENTS } from "./com/class.ts";
import { FILE_TYPE_ELEMENTS } from "./com/file-types.ts";
import { LIBRARY_ELEMENTS } from "./com/libraries.ts";
import { COMPONENT_ELEMENTS } from "./components/component.ts";
import { CONDITION_ELEMENTS } from "./components/condition.ts";
import { FEATURE_ELEMENTS } from "./components/feature.ts";
import { CUSTOM_TABLE_ELEMENTS } from "./custom-table/custom-table.ts";
import { PROVIDER_ELEMENTS } from "./dependency/providers.ts";
import { SOFTWARE_TAG } from "./dependency/software-tag.ts";
import { FILE_ELEMENTS } from "./files/file.ts";
import { HARVEST_ELEMENTS } from "./files/harvest.ts";
import { FILE_OPERATION_ELEMENTS } from "./files/operations.ts";
import { SHORTCUT_ELEMENTS } from "./files/shortcut.ts";
import { DIRECTORY_ELEMENTS } from "./folders/directory.ts";
import type { ElementDeclaration } from "./framework/element.ts";
import { MEDIA_ELEMENTS } from "./media/media.ts";
import { SIGNATURE_ELEMENTS } from "./media/signatures.ts";
import { STREAM_ELEMENTS } from "./media/streams.ts";
import { MERGE_ELEMENTS } from "./modules/merge.ts";
import { MODULE_ELEMENTS } from "./modules/module.ts";
import { PATCH_FAMILY_ELEMENTS } from "./patch/families.ts";
import { PATCH_ELEMENTS } from "./patch/patch.ts";
import { PRODUCT_ELEMENTS } from "./product/product.ts";
import { PROPERTY_ELEMENTS } from "./product/property.ts";
import { SECTION_ELEMENTS } from "./product/sections.ts";
import { SUMMARY_ELEMENTS } from "./product/summary.ts";
import { UPGRADE_ELEMENTS } from "./product/upgrade.ts";
import { LEGACY_REGISTRY_ELEMENTS } from "./registry/legacy.ts";
import { REGISTRY_ELEMENTS } from "./registry/registry.ts";
import { LOCATOR_ELEMENTS } from "./search/locators.ts";
import { PATH_SEARCH_ELEMENTS } from "./search/paths.ts";
import { PRODUCT_SEARCH_ELEMENTS } from "./search/products.ts";
import { SERVICE_CONFIG_ELEMENTS } from "./service/config.ts";
import { SERVICE_ELEMENTS } from "./service/service.ts";
import { environment } from "./system/environment.ts";
import { ODBC_ELEMENTS } from "./system/odbc.ts";
import { PERMISSION_ELEMENTS } from "./system/permissions.ts";
import { RESOURCE_ELEMENTS } from "./system/resources.ts";
import { CONTROL_ELEMENTS } from "./ui/control.ts";
import { DIALOG_ELEMENTS } from "./ui/dialog.ts";
import { EMBEDDED_ELEMENTS } from "./ui/embedded.ts";
import { EVENT_ELEMENTS } from "./ui/events.ts";
import { LIST_ELEMENTS } from "./ui/lists.ts";
import { TEXT_ELEMENTS } from "./ui/texts.ts";

/** Every element of the WiX language that wick declares. Of two suggestions that are as near, the earlier is given. */
export const ELEMENTS: readonly ElementDeclaration[] = [
  ...COMPONENT_ELEMENTS,
  ...CONDITION_ELEMENTS,
  ...CUSTOM_ACTION_ELEMENTS,
  ...DIRECTORY_ELEMENTS,
  environment,
  ...FEATURE_ELEMENTS,
  ...FILE_OPERATION_ELEMENTS,
  ...FILE_ELEMENTS,
  ...HARVEST_ELEMENTS,
  ...LEGACY_REGISTRY_ELEMENTS,
  ...MEDIA_ELEMENTS,
  ...MERGE_ELEMENTS,
  ...MODULE_ELEMENTS,
  ...PRODUCT_ELEMENTS,
  ...PROPERTY_ELEMENTS,
  ...REGISTRY_ELEMENTS,
  ...SECTION_ELEMENTS,
  ...SEQUENCE_ELEMENTS,
  ...SETTER_ELEMENTS,
  ...SHORTCUT_ELEMENTS,
  ...STREAM_ELEMENTS,
  ...SUMMARY_ELEMENTS,
  ...UPGRADE_ELEMENTS,
  ...CLASS_ELEMENTS,
  ...FILE_TYPE_ELEMENTS,
  ...LIBRARY_ELEMENTS,
  ...CUSTOM_TABLE_ELEMENTS,
  ...PROVIDER_ELEMENTS,
  ...LOCATOR_ELEMENTS,
  ...PATH_SEARCH_ELEMENTS,
  ...PRODUCT_SEARCH_ELEMENTS,
  ...SERVICE_CONFIG_ELEMENTS,
  ...SERVICE_ELEMENTS,
  ...ODBC_ELEMENTS,
  ...PERMISSION_ELEMENTS,
  ...RESOURCE_ELEMENTS,
  ...SIGNATURE_ELEMENTS,
  ...CONTROL_ELEMENTS,
  ...DIALOG_ELEMENTS,
  ...EMBEDDED_ELEMENTS,
  ...EVENT_ELEMENTS,
  ...LIST_ELEMENTS,
  ...TEXT_ELEMENTS,
  SOFTWARE_TAG,
  ...PATCH_ELEMENTS,
  ...PATCH_FAMILY_ELEMENTS,
];

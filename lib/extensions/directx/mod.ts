import { element, type Extension, SECTION_PARENTS } from "../../mod.ts";
import { type ActionSet, useAction } from "../native/actions.ts";
import { librarySource } from "../native/library.ts";
import { type NativeExtension, nativeParts } from "../native/parts.ts";
import type { ExtensionRules } from "../native/rules.ts";
import { wixNamespaces } from "../unsupported.ts";

const ACTION = "WixQueryDirectXCaps";

function directXActions({ directXCondition: condition }: ExtensionRules): ActionSet {
  const action = { id: ACTION, before: "LaunchConditions", condition, inDialogs: true, ignoresFailure: true };
  return {
    v3Binary: "WixDirectXCA",
    v4Binary: "Wix4DXCA",
    v4Prefix: "Wix4",
    groups: [{ actions: [action], modularized: true }],
  };
}

/** @example <directx:GetCapabilities /> */
const getCapabilities = element({
  name: "GetCapabilities",
  namespaces: wixNamespaces("DirectXExtension", "directx"),
  summary: "Sets WIX_DIRECTX_VERTEXSHADERVERSION and WIX_DIRECTX_PIXELSHADERVERSION from the first graphics adapter.",
  only: "v4",
  parents: [...SECTION_PARENTS, "UI"],
  attributes: {},
  compile: (_, context) => useAction(context, directXActions, ACTION),
});

const PROPERTIES = ["VERTEX", "PIXEL"].map((shader) =>
  `<Property Id="WIX_DIRECTX_${shader}SHADERVERSION" Value="NotSet" Secure="yes"/><CustomActionRef Id="${ACTION}"/>`
);

export const NATIVE: NativeExtension = {
  name: "DirectX",
  actions: directXActions,
  tables: [],
  library: (rules) => librarySource("DirectX/properties.wxs", rules.hasDirectXProperties ? PROPERTIES : []),
};

/** WiX's DirectX extension. */
const directX: Extension = { ...nativeParts(NATIVE), elements: [getCapabilities] };

export default directX;

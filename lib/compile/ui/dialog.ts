import { DIALOG_BITS, INVERTED_DIALOG_BITS } from "../../schema/ui-attributes.ts";
import { childElements } from "../../xml/tree.ts";
import { required } from "../framework/attribute.ts";
import { enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { SECTION_PARENTS } from "../framework/scope.ts";
import { flagBits, identifier, integer, MAX_SHORT, symbolId, text } from "../framework/types.ts";
import { yesNoFlags } from "../helpers/attribute-types.ts";
import { requireChildInV3, requireInV3 } from "../helpers/checks.ts";
import { idOrGenerated, looseId } from "../helpers/ids.ts";
import { referenceElement } from "../helpers/reference-element.ts";
import { noFirstControl } from "./messages.ts";
import { type PendingControl, SURFACE } from "./scope.ts";

const BILLBOARD_ACTION: ScopeKey<{ readonly action: string; order: number }> = scopeKey("billboard action");

/**
 * @example
 * <UI Id="AcmeWizard">
 *   <DialogRef Id="Welcome" />
 *   <Property Id="DefaultUIFont" Value="Normal" />
 *   <TextStyle Id="Normal" FaceName="Tahoma" Size="8" />
 * </UI>
 */
const ui = element({
  name: "UI",
  summary: "Holds dialogs and the texts that the installer shows.",
  parents: SECTION_PARENTS,
  attributes: { Id: looseId },
  compile({ Id }, context): void {
    if (Id !== undefined) context.addRow("WixUI", { WixUI: Id.id }, Id.access);
    const second = childElements(context.node).filter(({ name }) => name === "EmbeddedUI").at(1);
    if (second !== undefined) context.report(say.tooManyChildren("UI", "EmbeddedUI"), second.place);
  },
});

/**
 * @example
 * <Dialog Id="Welcome" Width="370" Height="270" Title="[ProductName] Setup">
 *   <Control Id="Install" Type="PushButton" X="304" Y="243" Width="56" Height="17" Text="Install"
 *     Default="yes">
 *     <Publish Event="EndDialog" Value="Return" />
 *   </Control>
 * </Dialog>
 */
const dialog = element({
  name: "Dialog",
  summary: "A window of the installer. Tab visits its controls in the order they are written.",
  parents: ["UI"],
  attributes: {
    Id: required(symbolId),
    X: integer(0, 100),
    Y: integer(0, 100),
    Width: integer(0, MAX_SHORT),
    Height: integer(0, MAX_SHORT),
    Title: text,
    ...yesNoFlags(DIALOG_BITS),
  },
  compile(attributes, context): void {
    const { id, access } = attributes.Id;
    requireInV3(context, { Width: attributes.Width, Height: attributes.Height });
    const controls: PendingControl[] = [];
    context.provide(SURFACE, { id, tracksDiskSpace: attributes.TrackDiskSpace === true, controls });
    context.compileChildren();

    const stops = controls.filter((control) => control.tabbable);
    if (stops.length === 0) return context.report(noFirstControl(id));
    let visited = 0;
    for (const control of controls) {
      if (control.tabbable) visited++;
      control.addRow(control.tabbable && stops.length > 1 ? stops[visited % stops.length].id : undefined);
    }
    context.addRow("Dialog", {
      Dialog: id,
      HCentering: attributes.X ?? 50,
      VCentering: attributes.Y ?? 50,
      Width: attributes.Width ?? 0,
      Height: attributes.Height ?? 0,
      Attributes: flagBits(attributes, DIALOG_BITS) ^ INVERTED_DIALOG_BITS,
      Title: attributes.Title,
      Control_First: stops[0].id,
      Control_Default: controls.findLast((control) => control.isDefault)?.id,
      Control_Cancel: controls.findLast((control) => control.isCancel)?.id,
    }, access);
    // Windows Installer's own files-in-use dialog fails without this table.
    if (context.firstInSection("ListBox table")) context.addRow("WixEnsureTable", { Table: "ListBox" });
  },
});

/**
 * @element BillboardAction Billboard
 * @example
 * <BillboardAction Id="InstallFiles">
 *   <Billboard Id="Tour" Feature="Main">
 *     <Control Id="Slogan" Type="Text" X="0" Y="0" Width="300" Height="20"
 *       Text="Acme exports to PDF." />
 *   </Billboard>
 * </BillboardAction>
 */
const billboardAction = element({
  name: "BillboardAction",
  summary: "The action during which the billboards inside it are shown, in order.",
  parents: ["UI"],
  attributes: { Id: required(identifier) },
  compile({ Id }, context): void {
    requireChildInV3(context, "Billboard");
    context.reference("WixAction", `InstallExecuteSequence/${Id}`);
    context.provide(BILLBOARD_ACTION, { action: Id, order: 0 });
  },
});

const billboard = element({
  name: "Billboard",
  summary: "Text and pictures shown while a feature installs.",
  parents: ["BillboardAction"],
  attributes: { Id: symbolId, Feature: required(identifier) },
  compile({ Id, Feature }, context): void {
    const parent = enclosing(context, BILLBOARD_ACTION);
    parent.order++;
    const { order } = parent;
    const { id, access } = idOrGenerated(context, Id, "bil", parent.action, order, Feature);
    context.reference("Feature", Feature);
    context.provide(SURFACE, { id, tracksDiskSpace: false, controls: [] });
    context.addRow("Billboard", { Billboard: id, Feature_: Feature, Action: parent.action, Ordering: order }, access);
  },
});

/**
 * @element UIRef DialogRef
 * @example <UIRef Id="AcmeWizard" />
 * @example
 * <UI>
 *   <DialogRef Id="Welcome" />
 * </UI>
 */
export const DIALOG_ELEMENTS: readonly ElementDeclaration[] = [
  ui,
  referenceElement("UIRef", "WixUI", [...SECTION_PARENTS, "UI"]),
  dialog,
  referenceElement("DialogRef", "Dialog", ["UI"]),
  billboardAction,
  billboard,
];

import { error } from "../../diagnostics/message.ts";

/**
 * A transform's rows can be read only with the columns of the package, and they do not make sense with these.
 * @example A transform was made for a package in which a custom table has other columns.
 */
export const damagedTransform = error(9660, (name: string, why: string) => ({
  text: `The transform '${name}' cannot be read: ${why}.`,
  cure: "It is damaged, or was made for other tables. Make it again.",
}));

/**
 * The transform adds a row or table that exists or changes one that does not, and is not marked to pass over that.
 * @example <Property Id="MODE" Value="small" />
 * @run
 * wick build example.wxs
 * wick torch app.msi example.msi -out mode.mst
 * wick inspect example.msi --transform mode.mst
 */
export const transformDoesNotApply = error(9661, (name: string, why: string) => ({
  text: `The transform '${name}' cannot be applied: ${why}.`,
  cure: "Make it again from the database that it is applied to.",
}));

/**
 * A transform can demand a product code, upgrade code, language or version, and this package has another.
 * @example <Package UpgradeCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" />
 * @run
 * wick build example.wxs
 * wick transform app.msi MODE=full -val upgrade-code -o full.mst
 * wick inspect example.msi --transform full.mst
 */
export const transformDoesNotFit = error(9420, (name: string, why: string) => ({
  text: `The transform '${name}' does not fit the package: ${why}.`,
  cure: "Windows Installer refuses it too. Use the package that it was made for, or make it again from this one.",
}));

/**
 * A table lost a column, or a column changed its place or type, between the two packages.
 * @example
 * @file old.wxs
 * <CustomTable Id="Settings">
 *   <Column Id="Name" Type="string" Width="72" PrimaryKey="yes" />
 *   <Column Id="Value" Type="string" Width="255" />
 *   <Row>
 *     <Data Column="Name" Value="Port" />
 *     <Data Column="Value" Value="80" />
 *   </Row>
 * </CustomTable>
 * @file new.wxs
 * <CustomTable Id="Settings">
 *   <Column Id="Name" Type="string" Width="72" PrimaryKey="yes" />
 *   <Column Id="Value" Type="int" Width="4" />
 *   <Row>
 *     <Data Column="Name" Value="Port" />
 *     <Data Column="Value" Value="80" />
 *   </Row>
 * </CustomTable>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick transform old.msi new.msi -o new.mst
 */
export const columnsDiffer = error(279, (table: string, why: string) => ({
  text: `The table '${table}' differs in a way that no transform can express: ${why}.`,
  cure: "Keep the old columns as they are. A transform can only add columns, after the last.",
}));

/**
 * `--transform` was given a file of another kind.
 * @example wick inspect app.msi --transform readme.txt
 */
export const notATransform = error(9421, (name: string, why: string) => ({
  text: `'${name}' is not a transform: ${why}.`,
  cure: "Name an .mst file, or an embedded transform with a colon in front, as in :1031.",
}));

/**
 * A name with a colon in front stands for a transform inside the package, and none has this name.
 * @cure Use one of the names that the message lists, or name an .mst file without the colon.
 * @example wick inspect app.msi --transform :1031
 */
export const noSuchTransform = error(9422, (name: string, embedded: readonly string[]) => ({
  text: `The package has no embedded transform named '${name}'.`,
  cure: embedded.length > 0
    ? `It has ${embedded.map((each) => `:${each}`).join(", ")}.`
    : "It has none at all. Name an .mst file without the colon.",
}));

/**
 * Without a colon, the name of a transform is taken for a file.
 * @cure Put a colon in front of the name.
 * @example <Package />
 * @run
 * wick build example.wxs --languages en-US,de-DE
 * wick inspect example.msi --transform 1031
 */
export const colonMissing = error(9428, (name: string) => ({
  text: `There is no file '${name}', but the package has an embedded transform of that name.`,
  cure: `Write :${name}, with a colon.`,
}));

/**
 * A transform holds changed cells without their columns, so it means nothing by itself.
 * @cure Name the package, and give the transform with `--transform`.
 * @example
 * wick transform app.msi MODE=full -o full.mst
 * wick inspect full.mst
 */
export const transformNeedsPackage = error(9429, (path: string) => ({
  text: `'${path}' is a transform, which can be read only together with a package.`,
  cure: `Name the package, and add --transform ${path}. 'wick diff' then shows what it changes.`,
}));

import { error } from "../../diagnostics/message.ts";

export const damagedTransform = error(9660, (name: string, why: string) => ({
  text: `The transform '${name}' cannot be read: ${why}.`,
  cure: "It is damaged, or was made for other tables. Make it again.",
}));

export const transformDoesNotApply = error(9661, (name: string, why: string) => ({
  text: `The transform '${name}' cannot be applied: ${why}.`,
  cure: "Make it again from the database that it is applied to.",
}));

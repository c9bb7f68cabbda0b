import { Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import { expand } from "./expand.ts";
import * as messages from "./messages.ts";
import type { Change } from "./options.ts";
import type { Scope } from "./scope.ts";

/** A text without the pair of quotes around it, if it has one. */
export function unquoted(text: string): string {
  return /^(["']).*\1$/s.test(text) ? text.slice(1, -1) : text;
}

function withoutPrefix(name: string): string {
  return name.startsWith("var.") ? name.slice(4) : name;
}

/** A define that has failed, or that a failed condition guards. Later uses of its variable are not reported too. */
export function defineAsUnknown(body: string, scope: Scope, place: Place): Change {
  scope.variables.set(withoutPrefix(body.split("=")[0].trim()), { value: "", place, failed: true });
  return { kind: "none" };
}

/** `<?define Name = value?>` */
export function define(body: string, scope: Scope, place: Place): Change {
  const equals = body.indexOf("=", 1);
  // As in WiX, `X=` is all name, and `X = ` is one space.
  const hasValue = equals > 0 && equals < body.length - 1;
  const name = withoutPrefix((hasValue ? body.slice(0, equals) : body).trim());
  if (name === "") throw new Failure(messages.illegalDefine());
  if (!hasValue && /[\s=]/.test(name)) scope.report(messages.oddDefineName(name), place);
  const written = hasValue ? body.slice(equals + 1).trim() || body.slice(-1) : "";
  if (/^[“”„‘’].*[“”‘’"']$|^["'].*[“”‘’]$/s.test(written)) scope.report(messages.typographicQuotes("define"), place);
  const value = scope.attempt(place, () => expand(unquoted(written), scope, place));
  if (value === undefined) return defineAsUnknown(body, scope, place);
  const previous = scope.variables.get(name);
  if (
    previous !== undefined && !previous.failed && (scope.rules.warnsOfEqualRedefinition || previous.value !== value)
  ) {
    scope.report(messages.redefined(name, value, previous.value, previous.place), place);
  }
  scope.variables.set(name, { value, place });
  return { kind: "define", name, value, previous: previous?.value };
}

/** `<?undef Name?>` */
export function undefine(body: string, scope: Scope, place: Place): Change {
  const name = withoutPrefix(expand(body.trim(), scope, place));
  if (!scope.variables.delete(name) && !scope.missesDefinitions) throw new Failure(messages.cannotUndefine(name));
  return { kind: "undef", name };
}

/** The variable and the values of `<?foreach Name in a;b?>`, after extensions have had their say. */
export function loopValues(body: string, scope: Scope, place: Place): { name: string; values: readonly string[] } {
  const keyword = body.indexOf(" in ");
  if (keyword < 0) throw new Failure(messages.illegalForeach(body));
  const name = body.slice(0, keyword).trim();
  let list = body.slice(keyword + " in ".length).trim();
  if (/^[“”„‘’]/.test(list)) scope.report(messages.typographicQuotes("foreach"), place);
  if (list.startsWith('"') && !scope.rules.unquotesLists) scope.report(messages.quotesKeptInList(), place);
  else if (list.startsWith('"')) {
    if (unquoted(list) === list) throw new Failure(messages.unmatchedQuotes(list));
    list = unquoted(list);
  }
  let values: readonly string[] = expand(list, scope, place).split(";");
  scope.growth.addCharacters(40 * values.length);
  for (const extension of scope.options.extensions ?? []) {
    values = scope.call(
      place,
      (why) => messages.hookFailed("foreach", why),
      (context) => (extension.foreach?.(name, values, context) ?? values).map(String),
    );
  }
  return { name, values };
}

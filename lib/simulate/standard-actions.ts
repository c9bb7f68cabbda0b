import { decidingValues } from "../condition/explain.ts";
import { ABSENT } from "../condition/facts.ts";
import { formatText } from "../condition/formatted.ts";
import { records } from "../schema/records.ts";
import { disabledComponents, planComponents } from "./components.ts";
import { migrateFeatures, selectFeatures } from "./features.ts";
import { resolveFolders } from "./folders.ts";
import { findRelatedProducts, migrationSource } from "./related.ts";
import { appSearch, complianceSearch } from "./searches.ts";
import { Halt, type Session } from "./session.ts";
import { IDLE } from "./simulation.ts";

/** Does an action's work on the session, and may say what it did. */
export type Handler = (session: Session) => string | undefined;

/** For actions that have nothing to do once the product is installed. */
export function firstInstallOnly(handler: Handler): Handler {
  return (session) => session.start.installed ? IDLE : handler(session);
}

function launchConditions(session: Session): undefined {
  if (session.start.meetsRequirements) return;
  for (const { Condition, Description, place } of records(session.product.database, "LaunchCondition")) {
    const tree = session.parse(Condition, place);
    if (tree === undefined || session.holds(Condition)) continue;
    const values = decidingValues(tree, session);
    const reason = `${Condition} is false${values && `: ${values}`}`;
    throw new Halt(`${formatText(Description, session)} (${reason})`, place);
  }
}

function costFinalize(session: Session): undefined {
  resolveFolders(session);
  if (!session.properties.has("INSTALLLEVEL")) session.set("INSTALLLEVEL", "1");
  session.costed = true;
  session.disabledComponents = disabledComponents(session);
  selectFeatures(session);
  planComponents(session);
  session.setAll([["CostingComplete", "1"], ["OutOfDiskSpace", "0"], ["OutOfNoRbDiskSpace", "0"]]);
}

function migrateFeatureStates(session: Session): string | undefined {
  const older = migrationSource(session);
  if (older === undefined || !session.costed) return undefined;
  if (session.properties.has("Preselected")) return "does nothing, since features were asked for by name";
  migrateFeatures(session, new Map(Object.entries(older.features ?? {})));
  planComponents(session);
  return "takes the feature states of the older version";
}

function installValidate(session: Session): string | undefined {
  if (!session.start.installed || session.property("REMOVE") === "ALL") return undefined;
  if (session.product.features.keys().some((name) => session.featureAfter(name) !== ABSENT)) return undefined;
  session.set("REMOVE", "ALL");
  return 'REMOVE = "ALL", since no feature is left';
}

function disableRollback(session: Session): undefined {
  session.set("RollbackDisabled", "1");
}

function installInitialize(session: Session): undefined {
  if (session.properties.has("DISABLEROLLBACK")) disableRollback(session);
  session.script.begin();
}

/** The standard actions that change what later conditions see. */
export const STANDARD_HANDLERS: ReadonlyMap<string, Handler> = new Map<string, Handler>([
  ["AppSearch", appSearch],
  ["CCPSearch", complianceSearch],
  ["FindRelatedProducts", firstInstallOnly(findRelatedProducts)],
  ["LaunchConditions", launchConditions],
  ["CostFinalize", costFinalize],
  ["MigrateFeatureStates", firstInstallOnly(migrateFeatureStates)],
  ["InstallValidate", installValidate],
  ["InstallInitialize", installInitialize],
  ["DisableRollback", disableRollback],
]);

import { warning } from "../../../mod.ts";

/**
 * `PerfCounter` registers counters from an .ini file that you write. Newer elements describe them in the source.
 * @example in File <util:PerfCounter Name="Acme" />
 */
export const perfCounterDeprecated = warning(5153, () => ({
  text: "PerfCounter is deprecated.",
  cure: "Use PerformanceCategory and PerformanceCounter.",
}));
/**
 * The counter has no description to show in Performance Monitor.
 * @example
 * <util:PerformanceCategory Name="Acme">
 *   <util:PerformanceCounter Name="Requests" />
 * </util:PerformanceCategory>
 */
export const counterWithoutHelp = warning(5154, () => ({
  text: "PerformanceCounter has no 'Help', without which Windows XP does not install it.",
  cure: "Add a sentence on what it counts.",
}));

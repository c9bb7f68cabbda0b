import { warning } from "../../../mod.ts";

export const perfCounterDeprecated = warning(5153, () => ({
  text: "PerfCounter is deprecated.",
  cure: "Use PerformanceCategory and PerformanceCounter.",
}));
export const counterWithoutHelp = warning(5154, () => ({
  text: "PerformanceCounter has no 'Help', without which Windows XP does not install it.",
  cure: "Add a sentence on what it counts.",
}));

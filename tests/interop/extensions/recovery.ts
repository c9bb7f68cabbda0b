// A service's failure actions, as mocks.c keeps them in its state file.

const ACTION_TYPES = { none: 0, restart: 1, reboot: 2, runCommand: 3 };

export interface Recovery {
  resetSeconds: number;
  rebootMessage?: string;
  command?: string;
  actions: { type: keyof typeof ACTION_TYPES; delayMs?: number }[];
}

export function recoveryState({ resetSeconds, rebootMessage = "", command = "", actions }: Recovery) {
  const steps = actions.map(({ type, delayMs = 0 }) => `${ACTION_TYPES[type]} ${delayMs} `).join("");
  return [resetSeconds, rebootMessage, command, steps].join("|");
}

/** What a service has before a test's package changes it. */
export const EARLIER_RECOVERY = recoveryState({ resetSeconds: 60, actions: [{ type: "restart", delayMs: 5000 }] });

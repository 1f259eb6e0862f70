/** The ways to run a program. */

import type { Machine } from "./machines.ts";
import type { Dialect } from "./protocol.ts";

export type Mode = "threaded" | "firth";

export const MODE_TITLES: Record<Mode, string> = {
  threaded: "Threaded Forth",
  firth: "Threaded Firth",
};

/** The first is the machine's default. */
export function modesOf(machine: Machine): [Mode, ...Mode[]] {
  return machine.family === "board" ? ["firth"] : ["threaded"];
}

/** The Forth that gives the prompt. */
export function dialectOf(machine: Machine, mode: Mode): Dialect {
  return mode === "firth" || !modesOf(machine).includes("threaded") ? "firth" : "forth";
}

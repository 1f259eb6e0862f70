/** The ways to run a program. */

import type { Machine } from "./machines.ts";
import type { Dialect } from "./protocol.ts";

export type Mode = "threaded" | "firth" | "speed" | "size";

export const MODE_TITLES: Record<Mode, string> = {
  threaded: "Threaded Forth",
  firth: "Threaded Firth",
  speed: "Native, for speed",
  size: "Native, for size",
};

/** The first is the machine's default, and is what `forthsmith run FILE` would use. */
export function modesOf({ family, lacksForth }: Machine): [Mode, ...Mode[]] {
  if (family !== "board") return ["threaded", "speed", "size"];
  return lacksForth ? ["firth", "speed", "size"] : ["firth", "threaded", "speed", "size"];
}

/** The Forth that gives the prompt. */
export function dialectOf(machine: Machine, mode: Mode): Dialect {
  return mode === "firth" || machine.lacksForth ? "firth" : "forth";
}

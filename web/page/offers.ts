/** The images that can be downloaded for a machine, and the commands that build the same. */

import type { Machine } from "./machines.ts";
import { modesOf } from "./modes.ts";
import type { Product } from "./protocol.ts";

export interface Offer {
  id: string;
  title: string;
  product: Product;
  /** The file's name, less its extension. */
  stem: string;
  /** What follows `forthsmith build`. */
  command: string;
}

export function offersFor(machine: Machine): Offer[] {
  const forth: Offer = {
    id: "forth",
    title: "The Forth itself",
    product: { type: "system", dialect: "forth" },
    stem: machine.family === "cerberus" ? "forth80" : "forth",
    command: { cerberus: "forth", cpm: "cpm", board: `forth --board ${machine.name}` }[
      machine.family
    ],
  };
  const firth: Offer = {
    id: "firth",
    title: "Firth itself",
    product: { type: "system", dialect: "firth" },
    stem: "firth",
    command: `firth --board ${machine.name}`,
  };
  return modesOf(machine).map((mode) => (mode === "firth" ? firth : forth));
}

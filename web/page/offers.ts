/** The images that can be downloaded for a machine, and the commands that build the same. */

import { DEFAULT_ENTRY } from "./examples.ts";
import type { Machine } from "./machines.ts";
import type { Mode } from "./modes.ts";
import type { Dialect, NamedFile, Product, Program, Style } from "./protocol.ts";

export interface Offer {
  id: Style | Dialect;
  title: string;
  product: Product;
  /** The file's name, less its extension. */
  stem: string;
  /** What follows `forthsmith build`. */
  command: string;
  /** The address to suggest, for what fits no ROM. */
  loadAt?: string | undefined;
}

const STYLES: Record<Style, { title: string; flags: string[] }> = {
  speed: { title: "native, for speed", flags: [] },
  size: { title: "native, for size", flags: ["--optimise", "size"] },
  threaded: { title: "threaded, with the whole Forth", flags: ["--threaded"] },
};

/** A word as a shell must be given it. */
export function quoted(word: string): string {
  return /^[\w.+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function application(machine: Machine, program: Program, card: NamedFile[], style: Style): Offer {
  const words = [
    "app",
    program.name,
    ...(program.entry.toLowerCase() === DEFAULT_ENTRY ? [] : ["--entry", program.entry]),
    ...(machine.family === "cerberus" ? [] : ["--board", machine.name]),
    ...STYLES[style].flags,
  ];
  return {
    id: style,
    title: `${program.name}: ${STYLES[style].title}`,
    product: { type: "application", program, card, style },
    stem: program.name.replace(/\.[^.]*$/, ""),
    command: words.map(quoted).join(" "),
  };
}

function system({ name, family, forthLoadsAt }: Machine, dialect: Dialect): Offer {
  return {
    id: dialect,
    title: dialect === "forth" ? "The Forth itself" : "Firth itself",
    product: { type: "system", dialect },
    stem: family === "cerberus" ? "forth80" : dialect,
    command: { cerberus: "forth", cpm: "cpm", board: `${dialect} --board ${name}` }[family],
    loadAt: dialect === "forth" ? forthLoadsAt : undefined,
  };
}

export function offersFor(machine: Machine, program: Program, card: NamedFile[]): Offer[] {
  const isBoard = machine.family === "board";
  const styles: Style[] = isBoard ? ["speed", "size"] : ["speed", "size", "threaded"];
  return [
    ...styles.map((style) => application(machine, program, card, style)),
    ...(machine.lacksForth ? [] : [system(machine, "forth")]),
    ...(isBoard ? [system(machine, "firth")] : []),
  ];
}

/** The offer that is most like what Run does. */
export function offerLike(mode: Mode, { family }: Machine): Offer["id"] {
  return mode === "threaded" && family === "board" ? "forth" : mode;
}

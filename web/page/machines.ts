/** The machines to choose from, by the names that the command line has for them. */

export type Family = "cerberus" | "cpm" | "board";

export interface Machine {
  name: string;
  title: string;
  family: Family;
  /** It has room for Firth, but not for the full Forth. */
  lacksForth?: true;
  /** Where its monitor should load the full Forth, in hex, if the ROM is too small for that. */
  forthLoadsAt?: string;
}

export const DEFAULT_MACHINE: Machine = {
  name: "cerberus",
  title: "Cerberus 2100",
  family: "cerberus",
};

export const MACHINES: readonly Machine[] = [
  DEFAULT_MACHINE,
  { name: "cerberus2080", title: "Cerberus 2080", family: "cerberus" },
  { name: "cpm", title: "CP/M", family: "cpm" },
  { name: "rc2014", title: "RC2014 Classic", family: "board", forthLoadsAt: "8000" },
  { name: "rc2014-pro", title: "RC2014 Pro", family: "board" },
  { name: "sc114", title: "SC114", family: "board" },
  { name: "searle56", title: "Searle 56K", family: "board", forthLoadsAt: "2000" },
  { name: "searle32", title: "Searle 32K", family: "board", forthLoadsAt: "8000" },
  { name: "searle-cpm", title: "Searle CP/M board", family: "board" },
  { name: "tec1", title: "TEC-1 with a 6850", family: "board", lacksForth: true },
  { name: "tec1f", title: "TEC-1F", family: "board", lacksForth: true },
  { name: "tec1g", title: "TEC-1G", family: "board" },
];

export function machineNamed(name: string): Machine | undefined {
  const wanted = name.toLowerCase();
  if (wanted === "cerberus2100") return DEFAULT_MACHINE;
  return MACHINES.find((machine) => machine.name === wanted);
}

/**
 * The user's programs and settings, in `localStorage`. Each has a key of its own, so that two
 * tabs do not undo each other's work. What the browser refuses to keep lasts until a reload.
 */

import { DEFAULT_ENTRY, exampleNamed } from "./examples.ts";
import type { Program } from "./protocol.ts";

export type Setting = "machine" | "mode" | "program" | "theme";

const PREFIX = "forthsmith:";
const SOURCE = `${PREFIX}source:`;
const ENTRY = `${PREFIX}entry:`;

const refused = new Map<string, string>();

function read(key: string): string | undefined {
  try {
    return refused.get(key) ?? localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** With no value, removes the key. Gives whether the browser has done it. */
function write(key: string, value: string | undefined): boolean {
  refused.delete(key);
  try {
    if (value === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, value);
    return true;
  } catch {
    if (value !== undefined) refused.set(key, value);
    return false;
  }
}

function keys(): string[] {
  try {
    return [...new Set([...Object.keys(localStorage), ...refused.keys()])];
  } catch {
    return [...refused.keys()];
  }
}

export function readSetting(setting: Setting): string | undefined {
  return read(PREFIX + setting);
}

export function writeSetting(setting: Setting, value: string): void {
  write(PREFIX + setting, value);
}

/** The names of the user's own programs, and of the examples that they have changed. */
export function storedNames(): string[] {
  const sources = keys().filter((key) => key.startsWith(SOURCE));
  return sources.map((key) => key.slice(SOURCE.length)).sort();
}

/** The user's program of that name, or else the example. */
export function readProgram(name: string): Program | undefined {
  const example = exampleNamed(name);
  const text = read(SOURCE + name) ?? example?.text;
  const entry = read(ENTRY + name) ?? example?.entry ?? DEFAULT_ENTRY;
  return text === undefined ? undefined : { name, text, entry };
}

/** Gives whether the program will outlast a reload. */
export function writeProgram({ name, text, entry }: Program): boolean {
  write(ENTRY + name, entry);
  return write(SOURCE + name, text);
}

export function forgetProgram(name: string): void {
  write(SOURCE + name, undefined);
  write(ENTRY + name, undefined);
}

/** `wanted`, with a number in it if a program has that name. */
export function unusedName(wanted: string): string {
  let name = wanted;
  for (let number = 2; readProgram(name) !== undefined; number += 1) {
    name = wanted.replace(/(\.[^.]*)?$/, `${number}$1`);
  }
  return name;
}

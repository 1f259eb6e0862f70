/** The Forths that are built along with the page, so that their prompts come sooner. */

import type { Family, Machine } from "./machines.ts";
import type { NamedFile } from "./protocol.ts";

/** Each family's name is that of a machine too. */
export const READY_MADE: Partial<Record<Family, string>> = {
  cerberus: "forth80.bin",
  cpm: "forth.com",
};

const fetched = new Map<Family, Promise<NamedFile | null>>();

async function fetchFile(name: string): Promise<NamedFile | null> {
  const response = await fetch(name);
  return response.ok ? { name, bytes: new Uint8Array(await response.arrayBuffer()) } : null;
}

/** Gives none if the worker must build it, as it must when a host will not serve the file. */
export function readyMadeForth({ family }: Machine): Promise<NamedFile | null> {
  const name = READY_MADE[family];
  if (name && !fetched.has(family))
    fetched.set(
      family,
      fetchFile(name).catch(() => null),
    );
  return fetched.get(family) ?? Promise.resolve(null);
}

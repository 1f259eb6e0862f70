/** The user's files: the Cerberus's card and CP/M's drive A. IndexedDB has each by its name. */

import { createStore, del, entries, set } from "idb-keyval";
import type { Bytes, CardChange, NamedFile } from "./protocol.ts";

const SHORT_NAME = /^[\w!#$%&'()+@^`{}~-]{1,8}(\.[\w!#$%&'()+@^`{}~-]{1,3})?$/;
const MOST_BYTES = 32 << 20;

export interface CardListener {
  changed(): void;
  notStored(): void;
}

export class Card {
  readonly #store = createStore("forthsmith", "card");
  readonly #listener: CardListener;
  #files = new Map<string, Bytes>();
  #hasUnstored = false;

  constructor(listener: CardListener) {
    this.#listener = listener;
  }

  /** In order of name. */
  get files(): NamedFile[] {
    const files = Array.from(this.#files, ([name, bytes]) => ({ name, bytes }));
    return files.sort((a, b) => a.name.localeCompare(b.name));
  }

  has(name: string): boolean {
    return this.#files.has(name);
  }

  /** Reads what is stored, which another tab may have changed. */
  async load(): Promise<void> {
    if (this.#hasUnstored) return;
    try {
      this.#files = new Map(await entries<string, Bytes>(this.#store));
    } catch {
      // There is nothing to read where the browser stores nothing. A write will say so.
    }
    this.#listener.changed();
  }

  /** Why a file cannot go on the card, if it cannot. */
  refusal(name: string, size: number): string | undefined {
    if (!SHORT_NAME.test(name)) {
      return "a name has up to 8 letters or digits, then a point and up to 3 more";
    }
    const others = this.files.filter((file) => file.name !== name);
    const total = others.reduce((sum, file) => sum + file.bytes.length, size);
    return total > MOST_BYTES ? `the card holds ${MOST_BYTES >> 20} MB` : undefined;
  }

  async change({ name, bytes }: CardChange): Promise<void> {
    if (bytes) this.#files.set(name, bytes);
    else this.#files.delete(name);
    try {
      // A view would be stored with all of the message that it came in.
      await (bytes ? set(name, bytes.slice(), this.#store) : del(name, this.#store));
    } catch {
      this.#hasUnstored = true;
      this.#listener.notStored();
    }
    this.#listener.changed();
  }
}

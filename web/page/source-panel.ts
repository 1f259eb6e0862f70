/**
 * The program that is being edited, and the choice of others. Each is stored as it is typed,
 * except one from a link, which lives in the page's address until the user keeps it.
 */

import { element, make, onClick, saveAs } from "./dom.ts";
import { Editor } from "./editor.ts";
import { DEFAULT_ENTRY, EXAMPLES, exampleNamed, FIRST_EXAMPLE } from "./examples.ts";
import type { Program } from "./protocol.ts";
import * as storage from "./storage.ts";

const LINKED_NAME = "link.4th";
const NEW_PROGRAM = ': main ( -- )\n  cr ." Hello" cr ;\n';

export interface SourceListener {
  /** Another stored program or example is in the editor. It may have only just been added. */
  opened(name: string, isNew: boolean): void;
  linkEdited(): void;
  notStored(): void;
}

export class SourcePanel {
  readonly editor = new Editor(element("editor", HTMLElement), () => this.#store());
  readonly #chooser = element("program", HTMLSelectElement);
  readonly #entry = element("entry", HTMLInputElement);
  readonly #discard = element("discard", HTMLButtonElement);
  readonly #listener: SourceListener;
  /** None for a program from a link. */
  #name: string | undefined;

  constructor(listener: SourceListener) {
    this.#listener = listener;
    this.#chooser.addEventListener("change", () => this.open(this.#chooser.value));
    this.#entry.addEventListener("input", () => this.#store());
    onClick("new", () => this.#askForNew());
    onClick("discard", () => this.#askToDiscard());
    onClick("save-source", () => saveAs(this.program.name, this.program.text));
    onClick("keep-link", () => this.add(this.program));
    onClick("leave-link", () => this.openLast());
    addEventListener("storage", () => this.#followOtherTab());
  }

  get program(): Program {
    const entry = this.#entry.value.trim() || DEFAULT_ENTRY;
    return { name: this.#name ?? LINKED_NAME, text: this.editor.text, entry };
  }

  get isLinked(): boolean {
    return this.#name === undefined;
  }

  open(name: string, isNew = false): void {
    const program = storage.readProgram(name) ?? storage.readProgram(FIRST_EXAMPLE.name);
    if (program === undefined) return;
    storage.writeSetting("program", program.name);
    this.#show(program.name, program);
    this.#listener.opened(program.name, isNew);
  }

  openLast(): void {
    this.open(storage.readSetting("program") ?? FIRST_EXAMPLE.name);
  }

  openLinked(text: string, entry = DEFAULT_ENTRY): void {
    this.#show(undefined, { text, entry });
  }

  /** Stores and opens a program, under a name that no other has. */
  add(program: Program): void {
    const name = storage.unusedName(program.name);
    const isStored = storage.writeProgram({ ...program, name });
    this.open(name, true);
    if (!isStored) this.#listener.notStored();
  }

  #show(name: string | undefined, { text, entry }: Omit<Program, "name">): void {
    this.#name = name;
    this.editor.open(text);
    this.#entry.value = entry;
    element("link-notice", HTMLElement).hidden = !this.isLinked;
    this.#listPrograms();
  }

  #listPrograms(): void {
    const stored = storage.storedNames();
    const own = stored.filter((name) => !exampleNamed(name)).map((name) => new Option(name, name));
    const examples = (forCerberus: boolean) =>
      EXAMPLES.filter(({ needsCerberus }) => needsCerberus === forCerberus).map(
        ({ name, title }) => new Option(stored.includes(name) ? `${title} (edited)` : title, name),
      );
    this.#chooser.replaceChildren(
      ...(this.isLinked ? [new Option("From a link", "")] : []),
      ...(own.length > 0 ? [make("optgroup", { label: "Your programs" }, ...own)] : []),
      make("optgroup", { label: "Examples" }, ...examples(false)),
      make("optgroup", { label: "Examples for the Cerberus" }, ...examples(true)),
    );
    this.#chooser.value = this.#name ?? "";
    this.#discard.textContent = exampleNamed(this.#chooser.value) ? "Revert" : "Delete";
    this.#discard.disabled = !stored.includes(this.#chooser.value);
  }

  #store(): void {
    if (this.isLinked) this.#listener.linkEdited();
    else if (!storage.writeProgram(this.program)) this.#listener.notStored();
    if (!this.isLinked && this.#discard.disabled) this.#listPrograms();
  }

  #followOtherTab(): void {
    const stored = this.#name === undefined ? undefined : storage.readProgram(this.#name);
    const { text, entry } = this.program;
    if (stored && (stored.text !== text || stored.entry !== entry)) this.#show(stored.name, stored);
    else this.#listPrograms();
  }

  #askForNew(): void {
    const answer = prompt("A name for the new program", storage.unusedName("mine.4th"))?.trim();
    if (!answer) return;
    const name = answer.replace(/[\s/\\]+/g, "-");
    const withExtension = name.includes(".") ? name : `${name}.4th`;
    this.add({ name: withExtension, text: NEW_PROGRAM, entry: DEFAULT_ENTRY });
    this.editor.focus();
  }

  #askToDiscard(): void {
    const { name } = this.program;
    if (!confirm(exampleNamed(name) ? `Undo all your changes to ${name}?` : `Delete ${name}?`)) {
      return;
    }
    storage.forgetProgram(name);
    this.open(name);
  }
}

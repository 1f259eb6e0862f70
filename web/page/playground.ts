/** Joins the panels: what each of the user's commands does. */

import { Card } from "./card.ts";
import { listCard } from "./card-panel.ts";
import { Choices } from "./choices.ts";
import { element } from "./dom.ts";
import { DownloadDialog } from "./download.ts";
import { DEFAULT_ENTRY, exampleNamed } from "./examples.ts";
import type { Destination } from "./incoming.ts";
import { linkAddress, parseLink } from "./link.ts";
import { MachinePanel } from "./machine-panel.ts";
import { DEFAULT_MACHINE, MACHINES, type Machine, machineNamed } from "./machines.ts";
import { dialectOf, modesOf } from "./modes.ts";
import { offerLike, offersFor } from "./offers.ts";
import { Problems } from "./problems.ts";
import type { CardChange, NamedFile, Program, Software } from "./protocol.ts";
import { plainError } from "./protocol.ts";
import { readyMadeForth } from "./ready-made.ts";
import { SourcePanel } from "./source-panel.ts";
import { readSetting, writeSetting } from "./storage.ts";
import { doJob } from "./workers.ts";

const MOST_FILE_BYTES = 8 << 20;
const MOST_SOURCE_BYTES = 1 << 20;
const NOTICE_MS = 4000;

export class Playground {
  readonly machine = new MachinePanel();
  readonly source = new SourcePanel({
    opened: (name, isNew) => this.#opened(name, isNew),
    linkEdited: () => this.#remember(),
    notStored: () => this.#warnOfStorage(),
  });
  readonly #choices = new Choices({
    machineChosen: () => {
      this.#remember();
      void this.reset();
    },
    modeChosen: () => this.#remember(),
  });
  readonly #card = new Card({
    changed: () =>
      listCard(this.#card.files, {
        run: (file) => this.#runImage(file),
        edit: (file) => this.#openSource(file),
        remove: (name) => this.#changeCard({ name, bytes: null }),
      }),
    notStored: () => this.#warnOfStorage(),
  });
  readonly #problems = new Problems(this.source.editor, () => this.source.program.name);
  readonly #download = new DownloadDialog((problem) => this.#problems.add(problem));
  #starts = 0;
  #noticeTimer: ReturnType<typeof setTimeout> | undefined;

  /** Runs the program in the page's address, or else gives the user's own, and a prompt. */
  async followAddress(): Promise<void> {
    const link = parseLink(location.hash);
    if (link === undefined) {
      this.#restoreChoices();
      this.source.openLast();
      return this.reset();
    }
    this.#choices.set(link.machine, link.mode);
    this.source.openLinked(link.code, link.entry);
    if (link.machine === undefined || machineNamed(link.machine)) return this.run();
    await this.reset();
    const names = MACHINES.map(({ name }) => name).join(", ");
    const message = `the link names an unknown machine, ${link.machine}`;
    this.#problems.add(plainError(message, `the machines are ${names}`));
  }

  async run(): Promise<void> {
    const { machine, mode } = this.#choices;
    const { program } = this.source;
    if (mode === "threaded" || mode === "firth") await this.#startForth(program);
    else await this.#start(machine, { type: "startApplication", program, style: mode });
    this.machine.focus();
  }

  /** Switches the machine off and on, for a fresh prompt. */
  reset(): Promise<void> {
    return this.#startForth(null);
  }

  async share(): Promise<void> {
    const address = this.#address();
    try {
      await navigator.clipboard.writeText(address);
      this.#notify("A link to this program is on the clipboard.");
    } catch {
      const field = element("link-text", HTMLTextAreaElement);
      field.value = address;
      element("link-dialog", HTMLDialogElement).showModal();
      field.select();
    }
  }

  offerDownloads(): void {
    const { machine, mode } = this.#choices;
    const offers = offersFor(machine, this.source.program, this.#card.files);
    this.#download.open(machine, offers, offerLike(mode, machine));
  }

  /** Takes a file that the user has dropped or picked. */
  async take(file: File, destination: Destination): Promise<void> {
    const refuse = (why: string) => this.#problems.add(plainError(`cannot take ${file.name}`, why));
    const limit = destination === "editor" ? MOST_SOURCE_BYTES : MOST_FILE_BYTES;
    if (file.size > limit) return refuse(`the limit is ${limit >> 20} MB`);
    const contents = await file.arrayBuffer().catch(() => undefined);
    if (contents === undefined) return refuse("it cannot be read, or is a folder");
    const [name, bytes] = [file.name.toLowerCase(), new Uint8Array(contents)];
    if (destination === "machine") return this.#runImage({ name: file.name, bytes });
    if (destination === "editor") return this.#openSource({ name: file.name, bytes });
    const refusal = this.#card.refusal(name, bytes.length);
    if (refusal !== undefined) return refuse(refusal);
    if (this.#card.has(name) && !confirm(`Replace ${name} on the card?`)) return;
    await this.#changeCard({ name, bytes });
    this.#notify(`${name} is on the card.`);
  }

  #startForth(program: Program | null): Promise<void> {
    const { machine, mode } = this.#choices;
    const forth = { type: "startForth", dialect: dialectOf(machine, mode), program } as const;
    return this.#start(
      machine,
      readyMadeForth(machine).then((image) => ({ ...forth, image })),
    );
  }

  async #runImage(image: NamedFile): Promise<void> {
    const chosen = await doJob({
      type: "chooseMachine",
      machine: this.#choices.machine.name,
      image,
    });
    if (chosen.type === "failure") return this.#problems.add(chosen.problem);
    this.#choices.set(chosen.machine, this.#choices.mode);
    this.#remember();
    await this.#start(this.#choices.machine, { type: "startImage", image });
    this.#notify(`Running ${image.name} on the ${this.#choices.machine.title} machine.`);
    this.machine.focus();
  }

  /** A machine that is started beside a link's program has only a copy of the card. */
  async #start({ name }: Machine, software: Software | Promise<Software>): Promise<void> {
    const turn = ++this.#starts;
    const mayWrite = !this.source.isLinked;
    this.#problems.clear();
    const [request] = await Promise.all([software, this.#card.load()]);
    if (turn !== this.#starts) return;
    this.machine.start(
      { ...request, machine: name, card: this.#card.files },
      {
        problem: (problem) => this.#problems.add(problem),
        cardChanged: (change) => mayWrite && this.#card.change(change),
      },
    );
  }

  async #openSource({ name, bytes }: NamedFile): Promise<void> {
    const decoded = await doJob({ type: "decodeText", bytes });
    if (decoded.type === "failure") return this.#problems.add(decoded.problem);
    this.source.add({ name, text: decoded.text, entry: DEFAULT_ENTRY });
  }

  #changeCard(change: CardChange): Promise<void> {
    this.machine.changeCard(change);
    return this.#card.change(change);
  }

  #opened(name: string, isNew: boolean): void {
    const wasLinked = parseLink(location.hash) !== undefined;
    if (wasLinked) history.pushState(null, "", location.pathname + location.search);
    if (wasLinked && !isNew) this.#restoreChoices();
    this.#problems.clear();
    const isMisplaced =
      exampleNamed(name)?.needsCerberus && this.#choices.machine.family !== "cerberus";
    if (isMisplaced) this.#choices.set(DEFAULT_MACHINE.name, this.#choices.mode);
    this.#remember();
    if (wasLinked || isMisplaced) void this.reset();
  }

  #restoreChoices(): void {
    this.#choices.set(readSetting("machine"), readSetting("mode"));
  }

  /** Keeps the choices, and a link's program, for the next reload. */
  #remember(): void {
    if (this.source.isLinked) {
      history.replaceState(null, "", this.#address());
    } else {
      writeSetting("machine", this.#choices.machine.name);
      writeSetting("mode", this.#choices.mode);
    }
  }

  #address(): string {
    const { machine, mode } = this.#choices;
    const { text, entry } = this.source.program;
    return linkAddress({
      machine: machine.name,
      mode: mode === modesOf(machine)[0] ? undefined : mode,
      entry: entry === DEFAULT_ENTRY ? undefined : entry,
      code: text,
    });
  }

  #warnOfStorage(): void {
    element("storage-notice", HTMLElement).hidden = false;
  }

  #notify(text: string): void {
    const notice = element("toast", HTMLElement);
    notice.textContent = text;
    clearTimeout(this.#noticeTimer);
    this.#noticeTimer = setTimeout(() => notice.replaceChildren(), NOTICE_MS);
  }
}

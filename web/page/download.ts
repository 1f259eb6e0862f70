/** The dialog that builds an image for the real machine, and saves it. */

import { zipSync } from "fflate";
import { counted, element, make, saveAs } from "./dom.ts";
import type { Machine } from "./machines.ts";
import { type Offer, quoted } from "./offers.ts";
import type { Bytes, Failure, Format, Problem } from "./protocol.ts";
import { doJob } from "./workers.ts";

const WHOLE_CARD = "card";

export class DownloadDialog {
  readonly #dialog = element("download-dialog", HTMLDialogElement);
  readonly #what = element("download-what", HTMLSelectElement);
  readonly #format = element("download-format", HTMLSelectElement);
  readonly #loadAt = element("load-at", HTMLInputElement);
  readonly #outcome = element("download-outcome", HTMLElement);
  readonly #report: (problem: Problem) => void;
  #machine: Machine | undefined;
  #offers: Offer[] = [];
  #job = new AbortController();

  /** `report` is given each warning, and an error that has a place in a source. */
  constructor(report: (problem: Problem) => void) {
    this.#report = report;
    const form = element("download-form", HTMLFormElement);
    form.addEventListener("input", () => this.#describe());
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      void this.#build();
    });
    this.#what.addEventListener("input", () => this.#suggestAddress());
    this.#loadAt.addEventListener("input", () => this.#suggestFormat());
    element("download-close", HTMLElement).addEventListener("click", () => this.#dialog.close());
    this.#dialog.addEventListener("close", () => this.#job.abort());
  }

  open(machine: Machine, offers: Offer[], chosen: string): void {
    this.#machine = machine;
    this.#offers = offers;
    this.#what.replaceChildren(
      ...offers.map(({ id, title }) => new Option(title, id, false, id === chosen)),
    );
    if (machine.family === "cerberus") {
      this.#what.append(new Option("A new SD card with the Forth, as a ZIP", WHOLE_CARD));
    }
    const binary = { cerberus: "Binary", cpm: "COM file", board: "ROM image" }[machine.family];
    this.#format.replaceChildren(new Option(binary, "bin"), new Option("Intel HEX", "hex"));
    this.#suggestAddress();
    element("load-at-field", HTMLElement).hidden = machine.family !== "board";
    element("download-machine", HTMLElement).textContent = machine.title;
    this.#describe();
    this.#dialog.showModal();
  }

  /** None for the whole card. */
  get #offer(): Offer | undefined {
    return this.#offers.find(({ id }) => id === this.#what.value);
  }

  get #address(): number | null {
    const digits = this.#loadAt.value.replace(/^(\$|0x)/i, "");
    return digits !== "" && this.#loadAt.validity.valid ? Number.parseInt(digits, 16) : null;
  }

  #suggestAddress(): void {
    this.#loadAt.value = this.#offer?.loadAt ?? "";
    this.#suggestFormat();
  }

  /** A monitor takes HEX. */
  #suggestFormat(): void {
    this.#format.value = this.#loadAt.value === "" ? "bin" : "hex";
  }

  #fileName({ stem }: Offer): string {
    const binary = this.#machine?.family === "cpm" ? "com" : "bin";
    return `${stem}.${this.#format.value === "hex" ? "hex" : binary}`;
  }

  #describe(): void {
    this.#job.abort();
    const [offer, address] = [this.#offer, this.#address];
    const loadAt = address === null ? "" : ` --load-at 0x${address.toString(16).toUpperCase()}`;
    const command = offer
      ? `${offer.command}${loadAt} -o ${quoted(this.#fileName(offer))}`
      : "card";
    const words = `forthsmith build ${command}`
      .split(/(?<= )/)
      .map((word) => make("span", {}, word));
    element("download-command", HTMLElement).replaceChildren(...words);
    this.#format.disabled = offer === undefined;
    this.#say("");
  }

  async #build(): Promise<void> {
    this.#job.abort();
    this.#job = new AbortController();
    this.#say("Building…");
    const offer = this.#offer;
    const built = await (offer ? this.#buildImage(offer) : this.#buildCard());
    if (built instanceof Uint8Array) {
      const name = offer ? this.#fileName(offer) : "card.zip";
      saveAs(name, built);
      this.#say(`Saved ${name}: ${counted(built.length, "byte")}`);
    } else if (built.problem.place) {
      this.#dialog.close();
      this.#report(built.problem);
    } else {
      this.#say([`error: ${built.problem.message}`, ...built.problem.advice].join("\n"), "error");
    }
  }

  async #buildImage({ product }: Offer): Promise<Bytes | Failure> {
    const [machine, format] = [this.#machine?.name ?? "", this.#format.value as Format];
    const request = { type: "build", machine, product, loadAt: this.#address, format } as const;
    const built = await doJob(request, this.#job.signal);
    if (built.type === "failure") return built;
    built.warnings.forEach(this.#report);
    return built.bytes;
  }

  async #buildCard(): Promise<Bytes | Failure> {
    const built = await doJob({ type: "buildCard" }, this.#job.signal);
    if (built.type === "failure") return built;
    return zipSync(
      Object.fromEntries(built.files.map(({ name, bytes }) => [name, bytes])),
    ) as Bytes;
  }

  #say(text: string, className = ""): void {
    Object.assign(this.#outcome, { textContent: text, className });
  }
}

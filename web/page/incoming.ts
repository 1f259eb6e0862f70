/** Files that the user drops on the page or picks, and where each should go. */

import { element, onClick } from "./dom.ts";

export type Destination = "editor" | "card" | "machine";

export function isSource(name: string): boolean {
  return /\.(4th|fs|fth|f|fr|frt|forth)$/i.test(name);
}

/** The Cerberus's font has the extension of an image. */
export function isImage(name: string): boolean {
  return /\.(bin|com|rom|hex|ihx|ihex|elf)$/i.test(name) && !/^chardefs\.bin$/i.test(name);
}

function destinationOf(file: File, count: number, target: EventTarget | null): Destination {
  const isOver = (id: string) =>
    target instanceof Node && element(id, HTMLElement).contains(target);
  if (count > 1 || isOver("card")) return "card";
  if (isImage(file.name)) return "machine";
  return isOver("source") && isSource(file.name) ? "editor" : "card";
}

export function acceptFiles(take: (file: File, destination: Destination) => Promise<void>): void {
  const takeAll = async (files: File[], choose: (file: File) => Destination) => {
    for (const file of files) await take(file, choose(file));
  };
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") === true;
  const highlight = (isOn: boolean) => document.body.classList.toggle("dropping", isOn);
  addEventListener("dragover", (event) => {
    highlight(hasFiles(event));
    if (hasFiles(event)) event.preventDefault();
  });
  addEventListener("dragleave", () => highlight(false));
  addEventListener("drop", (event) => {
    highlight(false);
    if (!hasFiles(event)) return;
    event.preventDefault();
    const files = Array.from(event.dataTransfer?.files ?? []);
    void takeAll(files, (file) => destinationOf(file, files.length, event.target));
  });
  for (const destination of ["editor", "card", "machine"] as const) {
    const picker = element(`${destination}-picker`, HTMLInputElement);
    onClick(`pick-for-${destination}`, () => picker.click());
    picker.addEventListener("change", async () => {
      await takeAll(Array.from(picker.files ?? []), () => destination);
      picker.value = "";
    });
  }
}

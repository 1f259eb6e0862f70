/** The list of the files on the card. */

import { counted, element, make, saveAs } from "./dom.ts";
import { isImage, isSource } from "./incoming.ts";
import type { NamedFile } from "./protocol.ts";

export interface FileActions {
  run(file: NamedFile): unknown;
  edit(file: NamedFile): unknown;
  remove(name: string): unknown;
}

function row(file: NamedFile, actions: FileActions): HTMLElement {
  const { name, bytes } = file;
  const button = (verb: string, onclick: () => unknown) =>
    make("button", { className: "quiet", ariaLabel: `${verb} ${name}`, onclick }, verb);
  return make(
    "li",
    {},
    make("span", { className: "name" }, name),
    make("span", { className: "size" }, counted(bytes.length, "byte")),
    isImage(name) ? button("Run", () => actions.run(file)) : "",
    isSource(name) ? button("Edit a copy", () => actions.edit(file)) : "",
    button("Save", () => saveAs(name, bytes)),
    button("Delete", () => confirm(`Delete ${name} from the card?`) && actions.remove(name)),
  );
}

export function listCard(files: NamedFile[], actions: FileActions): void {
  element("card-files", HTMLElement).replaceChildren(...files.map((file) => row(file, actions)));
}

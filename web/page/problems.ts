/** The list of errors and warnings under the editor. */

import { element, make } from "./dom.ts";
import type { Editor } from "./editor.ts";
import type { Place, Problem } from "./protocol.ts";

const MOST_SHOWN = 20;

function quote({ text, from, to }: Place): HTMLElement {
  return make(
    "pre",
    {},
    text.slice(0, from),
    make("mark", {}, text.slice(from, to)),
    text.slice(to),
  );
}

export class Problems {
  readonly #list = element("problems", HTMLElement);
  readonly #editor: Editor;
  readonly #openFile: () => string;
  #shown: Problem[] = [];

  /** `openFile` gives the name of what is in the editor. */
  constructor(editor: Editor, openFile: () => string) {
    this.#editor = editor;
    this.#openFile = openFile;
  }

  clear(): void {
    this.#shown = [];
    this.#render();
  }

  add(problem: Problem): void {
    const others = this.#shown.filter((old) => JSON.stringify(old) !== JSON.stringify(problem));
    this.#shown = [...others, problem].slice(-MOST_SHOWN);
    this.#render();
    if (problem.isError && problem.place && this.#isInEditor(problem.place)) {
      this.#editor.goTo(problem.place);
    }
    if (problem.isError) this.#list.lastElementChild?.scrollIntoView({ block: "nearest" });
  }

  #isInEditor(place: Place | null): boolean {
    return place?.file === this.#openFile();
  }

  #render(): void {
    this.#list.replaceChildren(...this.#shown.map((problem) => this.#item(problem)));
    this.#editor.mark(this.#shown.filter(({ place }) => this.#isInEditor(place)));
  }

  #item({ isError, message, advice, place }: Problem): HTMLElement {
    const severity = isError ? "error" : "warning";
    const item = make("div", { className: severity }, make("strong", {}, `${severity}: `));
    if (place) {
      const where = `${place.file}:${place.line}`;
      const onclick = () => this.#editor.goTo(place);
      item.append(this.#isInEditor(place) ? make("button", { onclick }, where) : where, " ");
    }
    item.append(message, ...advice.map((line) => make("p", {}, line)));
    if (place && !this.#isInEditor(place)) item.append(quote(place));
    return item;
  }
}

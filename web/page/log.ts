/** The console's text, for screen readers and for copying. */

import { element, setText } from "./dom.ts";

const MOST_CHARACTERS = 50_000;

export class Log {
  readonly #element = element("log", HTMLElement);
  readonly #openLine = new Text();
  #length = 0;

  clear(): void {
    this.#openLine.data = "";
    this.#element.replaceChildren(this.#openLine);
    this.#length = 0;
  }

  /** Adds finished lines, and replaces the unfinished one. */
  add(lines: string, openLine: string): void {
    if (lines === "" && openLine === this.#openLine.data) return;
    const added = lines.slice(-MOST_CHARACTERS);
    if (added !== "") this.#openLine.before(added);
    this.#length += added.length;
    while (this.#length > MOST_CHARACTERS) {
      this.#length -= this.#element.firstChild?.textContent?.length ?? this.#length;
      this.#element.firstChild?.remove();
    }
    setText(this.#openLine, openLine.slice(-MOST_CHARACTERS));
    if (!this.#element.classList.contains("unseen")) this.#scrollToEnd();
  }

  setVisible(isVisible: boolean): void {
    this.#element.classList.toggle("unseen", !isVisible);
    this.#element.tabIndex = isVisible ? 0 : -1;
    this.#scrollToEnd();
  }

  #scrollToEnd(): void {
    this.#element.scrollTop = this.#element.scrollHeight;
  }
}

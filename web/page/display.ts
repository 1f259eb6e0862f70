/** The Cerberus's screen and keyboard. Keys are sent as a terminal would spell them. */

import { element, setText } from "./dom.ts";
import type { Picture } from "./protocol.ts";

/** By `KeyboardEvent.key`. Tab is left to move the focus. */
export const KEYS: Readonly<Record<string, string>> = {
  Enter: "\r",
  Backspace: "\b",
  Escape: "\x1b",
  ArrowUp: "\x1b[A",
  ArrowDown: "\x1b[B",
  ArrowRight: "\x1b[C",
  ArrowLeft: "\x1b[D",
  Insert: "\x1b[2~",
  Delete: "\x1b[3~",
  PageUp: "\x1b[5~",
  PageDown: "\x1b[6~",
};

/** Stays in the text field, since a phone reports Backspace only if it deletes something. */
const FILLER = " ";

function spelling({ key, ctrlKey, altKey, metaKey, shiftKey }: KeyboardEvent): string | undefined {
  if (altKey || metaKey) return undefined;
  if (!ctrlKey) return KEYS[key];
  // With Shift, and for pasting, the browser's own shortcuts stay.
  const isCode = !shiftKey && /^[a-uw-z]$/i.test(key);
  return isCode ? String.fromCharCode(key.charCodeAt(0) & 0x1f) : undefined;
}

export class Display {
  readonly #canvas = element("canvas", HTMLCanvasElement);
  readonly #keyboard = element("keyboard", HTMLTextAreaElement);

  constructor(type: (text: string) => void) {
    const field = this.#keyboard;
    const refill = () => {
      field.value = FILLER;
      field.setSelectionRange(FILLER.length, FILLER.length);
    };
    field.addEventListener("focus", refill);
    field.addEventListener("click", refill);
    field.addEventListener("keydown", (event) => {
      const text = spelling(event);
      if (text === undefined) return;
      event.preventDefault();
      type(text);
    });
    const takeText = () => {
      const typed = field.value.replace(FILLER, "").replaceAll("\n", "\r").replaceAll("\t", " ");
      type(field.value === "" ? "\b" : typed.replace(/[^\r -~]/g, "?"));
      refill();
    };
    field.addEventListener("compositionend", takeText);
    field.addEventListener("input", (event) => (event as InputEvent).isComposing || takeText());
  }

  clear(): void {
    this.#canvas.getContext("2d")?.clearRect(0, 0, this.#canvas.width, this.#canvas.height);
    setText(element("screen-text", HTMLElement), "");
  }

  show({ width, pixels, text }: Picture): void {
    const image = new ImageData(new Uint8ClampedArray(pixels), width);
    this.#canvas.getContext("2d")?.putImageData(image, 0, 0);
    setText(element("screen-text", HTMLElement), text);
  }

  focus(): void {
    this.#keyboard.focus();
  }
}

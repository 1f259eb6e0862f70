/** The terminal of a serial board or CP/M: 80 columns, in a font that fits them. */

import { Terminal as Xterm } from "@xterm/xterm";
import "@xterm/xterm/css/xterm.css";
import type { Bytes } from "./protocol.ts";

const COLUMNS = 80;
const ROWS = 24;
/** A little over the width of a monospaced character, in ems. */
const CHARACTER_WIDTH = 0.615;
const SCROLLBAR_PIXELS = 14;
const FONT_PIXELS = { least: 9, most: 18 };
const HYPERLINK_SEQUENCE = 8;
const FULL_RESET = "\x1bc";

export class Terminal {
  readonly #xterm: Xterm;

  /** `parent` must be showing. */
  constructor(parent: HTMLElement, type: (text: string) => void) {
    const xterm = new Xterm({
      cols: COLUMNS,
      rows: ROWS,
      fontFamily: getComputedStyle(parent).fontFamily,
      cursorInactiveStyle: "outline",
      theme: { background: "#000000", foreground: "#e8e6e1" },
    });
    this.#xterm = xterm;
    const fit = () => {
      if (parent.clientWidth === 0) return;
      const size = (parent.clientWidth - SCROLLBAR_PIXELS) / COLUMNS / CHARACTER_WIDTH;
      const inHalves = Math.floor(size * 2) / 2;
      xterm.options.fontSize = Math.min(Math.max(inHalves, FONT_PIXELS.least), FONT_PIXELS.most);
    };
    fit();
    xterm.open(parent);
    new ResizeObserver(fit).observe(parent);
    // What a guest prints is never a link.
    xterm.parser.registerOscHandler(HYPERLINK_SEQUENCE, () => true);
    // Tab moves the focus, Ctrl-V pastes, and Ctrl-C copies if anything is selected.
    xterm.attachCustomKeyEventHandler(({ key, ctrlKey }) => {
      const isClipboard = ctrlKey && (key === "v" || (key === "c" && xterm.hasSelection()));
      return key !== "Tab" && !isClipboard;
    });
    xterm.onData(type);
  }

  /** Takes its turn after what is still to be drawn. */
  clear(): void {
    this.#xterm.write(FULL_RESET);
  }

  /** Settles when the bytes are on the screen. */
  write(bytes: Bytes): Promise<void> {
    return new Promise((resolve) => this.#xterm.write(bytes, resolve));
  }

  focus(): void {
    this.#xterm.focus();
  }
}

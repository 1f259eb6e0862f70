/** Starts the page, and binds its buttons and shortcuts. */

import "./style.css";
import { element, onClick } from "./dom.ts";
import { acceptFiles } from "./incoming.ts";
import { Playground } from "./playground.ts";
import { offerThemes } from "./theme.ts";

const playground = new Playground();

function stop(): void {
  playground.machine.stop();
  playground.machine.focus();
}

function switchPanel(): void {
  const isEditing = element("source", HTMLElement).contains(document.activeElement);
  (isEditing ? playground.machine : playground.source.editor).focus();
}

/** By the key that is pressed with Ctrl or Command. */
const SHORTCUTS = new Map<string, () => unknown>([
  ["Enter", () => playground.run()],
  [".", stop],
  [",", switchPanel],
]);

onClick("run", () => playground.run());
onClick("stop", stop);
onClick("reset", () => playground.reset().then(() => playground.machine.focus()));
onClick("share", () => playground.share());
onClick("download", () => playground.offerDownloads());
addEventListener(
  "keydown",
  (event) => {
    const action = (event.ctrlKey || event.metaKey) && SHORTCUTS.get(event.key);
    if (!action || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  },
  { capture: true },
);
addEventListener("hashchange", () => playground.followAddress());
acceptFiles((file, destination) => playground.take(file, destination));
offerThemes();
void playground.followAddress();

/** Light or dark: as the system is, until the user chooses. */

import { onClick } from "./dom.ts";
import { readSetting, writeSetting } from "./storage.ts";

export function offerThemes(): void {
  const root = document.documentElement;
  const chosen = readSetting("theme");
  if (chosen !== undefined) root.style.colorScheme = chosen;
  onClick("theme", () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    root.style.colorScheme = (root.style.colorScheme || system) === "dark" ? "light" : "dark";
    writeSetting("theme", root.style.colorScheme);
  });
}

/** The menus of machines and of ways to run. */

import { element } from "./dom.ts";
import { DEFAULT_MACHINE, MACHINES, type Machine, machineNamed } from "./machines.ts";
import { MODE_TITLES, type Mode, modesOf } from "./modes.ts";

export class Choices {
  readonly #machines = element("machine", HTMLSelectElement);
  readonly #modes = element("mode", HTMLSelectElement);

  constructor(listener: { machineChosen(): void; modeChosen(): void }) {
    this.#machines.append(...MACHINES.map(({ name, title }) => new Option(title, name)));
    this.#machines.addEventListener("change", () => {
      this.set(this.#machines.value, this.#modes.value);
      listener.machineChosen();
    });
    this.#modes.addEventListener("change", listener.modeChosen);
  }

  get machine(): Machine {
    return machineNamed(this.#machines.value) ?? DEFAULT_MACHINE;
  }

  get mode(): Mode {
    return this.#modes.value as Mode;
  }

  /** A machine that is unknown, or a mode that it lacks, gives way to the default. */
  set(machineName: string | undefined, mode: string | undefined): void {
    const machine = machineNamed(machineName ?? "") ?? DEFAULT_MACHINE;
    const modes = modesOf(machine);
    this.#machines.value = machine.name;
    this.#modes.replaceChildren(...modes.map((mode) => new Option(MODE_TITLES[mode], mode)));
    this.#modes.value = modes.find((known) => known === mode) ?? modes[0];
  }
}

/** The machine that is on: its screen or terminal, its sound, and its figures. */

import { Display, KEYS } from "./display.ts";
import { counted, element, setText } from "./dom.ts";
import { Log } from "./log.ts";
import { machineNamed } from "./machines.ts";
import type { Activity, CardChange, Problem, Start, Update } from "./protocol.ts";
import { Speaker } from "./speaker.ts";
import { Terminal } from "./terminal.ts";
import { RunningMachine } from "./workers.ts";

type State = Activity | "starting";

const STATE_NAMES: Record<State, string> = {
  starting: "Starting",
  running: "Running",
  waiting: "Waiting for a key",
  ended: "Stopped",
};

export interface GuestListener {
  problem(problem: Problem): void;
  cardChanged(change: CardChange): void;
}

export class MachinePanel {
  readonly #type = (text: string) => this.#machine?.send({ type: "type", text });
  readonly #display = new Display(this.#type);
  readonly #log = new Log();
  readonly #speaker = new Speaker();
  readonly #turbo = element("turbo", HTMLInputElement);
  readonly #sound = element("sound", HTMLInputElement);
  #terminal: Terminal | undefined;
  #view: Display | Terminal = this.#display;
  #machine: RunningMachine | undefined;
  #state: State = "starting";

  constructor() {
    const showText = element("show-text", HTMLInputElement);
    showText.addEventListener("change", () => this.#log.setVisible(showText.checked));
    this.#turbo.addEventListener("change", () => this.#machine?.setTurbo(this.#turbo.checked));
    this.#sound.addEventListener("change", () => this.#speaker.silence());
    for (const button of element("keys", HTMLElement).querySelectorAll("button")) {
      button.addEventListener("click", () => this.#type(KEYS[button.value] ?? button.value));
    }
  }

  /** Switches a machine on, in place of the last. */
  start(request: Start, listener: GuestListener): void {
    this.#machine?.switchOff();
    this.#speaker.silence();
    this.#log.clear();
    this.#chooseView(machineNamed(request.machine)?.family === "cerberus");
    const hasProgram = request.type !== "startForth" || request.program !== null;
    if (hasProgram && this.#view === this.#display && this.#sound.checked) this.#speaker.prepare();
    this.#showFigures(null, null);
    this.#setState("starting");
    this.#machine = new RunningMachine(request, {
      show: (update) => this.#show(update, listener),
      fail: ({ problem }) => {
        listener.problem(problem);
        if (this.#state !== "waiting") this.#setState("ended");
      },
    });
    this.#machine.setTurbo(this.#turbo.checked);
  }

  stop(): void {
    this.#speaker.silence();
    if (this.#state === "starting") {
      this.#machine?.switchOff();
      this.#setState("ended");
    } else {
      this.#machine?.send({ type: "stop" });
    }
  }

  changeCard(change: CardChange): void {
    this.#machine?.send({ type: "changeCard", ...change });
  }

  focus(): void {
    this.#view.focus();
  }

  #chooseView(hasDisplay: boolean): void {
    const terminal = element("terminal", HTMLElement);
    terminal.hidden = hasDisplay;
    element("display", HTMLElement).hidden = !hasDisplay;
    element("sound-option", HTMLElement).hidden = !hasDisplay;
    if (!hasDisplay) this.#terminal ??= new Terminal(terminal, this.#type);
    this.#view = hasDisplay ? this.#display : (this.#terminal ?? this.#display);
    this.#view.clear();
  }

  async #show(update: Update, listener: GuestListener): Promise<void> {
    if (update.picture) this.#display.show(update.picture);
    if (update.sound && this.#sound.checked) this.#speaker.play(update.sound);
    this.#log.add(update.log, update.openLine);
    this.#showFigures(update.bytes, update.tStates);
    this.#setState(update.activity);
    update.problems.forEach(listener.problem);
    update.cardChanges.forEach(listener.cardChanged);
    if (update.terminal.length > 0) await this.#terminal?.write(update.terminal);
  }

  #showFigures(bytes: number | null, tStates: number | null): void {
    setText(element("bytes", HTMLElement), bytes === null ? "" : counted(bytes, "byte"));
    setText(element("t-states", HTMLElement), tStates === null ? "" : counted(tStates, "T-state"));
  }

  #setState(state: State): void {
    if (state === this.#state) return;
    this.#state = state;
    const label = element("state", HTMLElement);
    label.textContent = STATE_NAMES[state];
    label.className = state;
  }
}

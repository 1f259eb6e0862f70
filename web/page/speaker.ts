/** The Cerberus's buzzer: one square wave at a time. */

import type { Sound } from "./protocol.ts";

const VOLUME = 0.06;
/** Each note ends this much early, so that two of one pitch are heard as two. */
const GAP_SECONDS = 0.02;
/** The audio device is let go after this much silence. */
const LINGER_MS = 2000;

export class Speaker {
  #context: AudioContext | undefined;
  #playing: OscillatorNode | undefined;
  #sleep: ReturnType<typeof setTimeout> | undefined;

  /** Opens the audio device, which may take long enough to spoil a first note. */
  prepare(): void {
    // Until the user has done something the browser plays nothing, and would play it late.
    if (this.#context || !navigator.userActivation?.hasBeenActive) return;
    this.#context = new AudioContext();
    this.#sleepAfter(0);
  }

  play({ hertz, milliseconds }: Sound): void {
    this.silence();
    this.prepare();
    const context = this.#context;
    if (!context || milliseconds === 0 || hertz === 0 || hertz >= context.sampleRate / 2) return;
    void context.resume();
    const wave = new OscillatorNode(context, { type: "square", frequency: hertz });
    wave.connect(new GainNode(context, { gain: VOLUME })).connect(context.destination);
    wave.start();
    wave.stop(context.currentTime + milliseconds / 1000 - GAP_SECONDS);
    this.#playing = wave;
    this.#sleepAfter(milliseconds);
  }

  #sleepAfter(milliseconds: number): void {
    clearTimeout(this.#sleep);
    this.#sleep = setTimeout(() => this.#context?.suspend(), milliseconds + LINGER_MS);
  }

  silence(): void {
    this.#playing?.stop();
    this.#playing = undefined;
  }
}

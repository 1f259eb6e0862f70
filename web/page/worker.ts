/** Runs one machine at its real speed, or does one job. A guest that waits sets no timer. */

import { Engine } from "./engine.ts";
import type { Message, Request } from "./protocol.ts";

const FRAME_MS = 20;
/** Time lost beyond this, to a slow or sleeping host, is not made up for. */
const MOST_LAG_MS = 100;
/** The guest is held while the page is this many updates behind. */
const MOST_UNSHOWN = 50;
/** Turbo runs this many frames at once at first, and adapts to fill a frame of the host's. */
const FEWEST_TURBO_FRAMES = 2;
const MOST_TURBO_FRAMES = 500;

let engine: Engine | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
/** When the guest's clock and ours will agree. */
let due = 0;
let mayHaveWork = false;
let unshown = 0;
let turboFrames: number | undefined;

function schedule(): void {
  if (mayHaveWork && timer === undefined && unshown < MOST_UNSHOWN) {
    timer = setTimeout(runFrame, due - performance.now());
  }
}

function runFrame(): void {
  timer = undefined;
  const start = performance.now();
  const reply = engine?.ask({ type: "run", milliseconds: FRAME_MS * (turboFrames ?? 1) });
  mayHaveWork = reply?.type === "update" && reply.activity === "running";
  if (reply?.type !== "update") return;
  if (turboFrames === undefined) {
    due = Math.max(due, start - MOST_LAG_MS) + reply.milliseconds;
  } else {
    const wanted = performance.now() - start < FRAME_MS ? turboFrames * 2 : turboFrames >> 1;
    turboFrames = Math.min(Math.max(wanted, 1), MOST_TURBO_FRAMES);
    due = start;
  }
  unshown += 1;
  postMessage(reply);
  schedule();
}

function wakeWith(request: Request): void {
  const reply = engine?.ask(request);
  if (reply?.type === "failure") postMessage(reply);
  if (!mayHaveWork) due = Math.max(due, performance.now());
  mayHaveWork = true;
}

addEventListener("message", ({ data: message }: MessageEvent<Message>) => {
  switch (message.type) {
    case "job":
      postMessage(new Engine(message.module).ask(message.request));
      break;
    case "start":
      engine = new Engine(message.module);
      wakeWith(message.request);
      break;
    case "input":
      wakeWith(message.request);
      break;
    case "turbo":
      turboFrames = message.isOn ? FEWEST_TURBO_FRAMES : undefined;
      break;
    case "shown":
      unshown -= 1;
      break;
  }
  schedule();
});

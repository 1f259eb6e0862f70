/** The page's side of the workers. Each run and job has its own, so any can be cut short. */

import type { Failure, Input, Job, Message, Reply, Results, Start, Update } from "./protocol.ts";
import { plainError } from "./protocol.ts";

const compiled = fetch("forthsmith.wasm").then(async (response) => {
  if (!response.ok) throw new Error(`forthsmith.wasm: ${response.status} ${response.statusText}`);
  // Not `compileStreaming`, which needs a host that knows the file's type.
  return WebAssembly.compile(await response.arrayBuffer());
});

/** A worker, with the messages to it kept in order while the WebAssembly compiles. */
class Channel {
  #worker: Worker | undefined;
  #queue: Promise<void> = Promise.resolve();
  #listener: ((reply: Reply) => void) | undefined;

  constructor(listener: (reply: Reply) => void) {
    this.#listener = listener;
    try {
      this.#worker = new Worker("worker.js");
      this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#listener?.(data);
      this.#worker.onerror = (event) => this.#fail(event.message ?? "worker.js did not load");
    } catch (error) {
      this.send(() => {
        throw error;
      });
    }
  }

  send(message: (module: WebAssembly.Module) => Message): void {
    this.#queue = this.#queue
      .then(async () => this.#post(message(await compiled)))
      .catch((error: unknown) => this.#fail(String(error)));
  }

  close(): void {
    this.#worker?.terminate();
    this.#listener = undefined;
  }

  #post(message: Message): void {
    this.#worker?.postMessage(message);
  }

  #fail(reason: string): void {
    const advice = location.protocol === "file:" ? ["this page needs a web server"] : [];
    const problem = plainError(`the emulator has failed: ${reason}`, ...advice);
    this.#listener?.({ type: "failure", problem });
    this.close();
  }
}

export interface MachineListener {
  /** The guest is held up if many updates are not yet shown. */
  show(update: Update): Promise<void>;
  fail(failure: Failure): void;
}

/** A machine that is switched on. */
export class RunningMachine {
  readonly #channel: Channel;

  constructor(request: Start, listener: MachineListener) {
    this.#channel = new Channel((reply) => {
      if (reply.type === "failure") listener.fail(reply);
      if (reply.type !== "update") return;
      void listener.show(reply).then(() => this.#channel.send(() => ({ type: "shown" })));
    });
    this.#channel.send((module) => ({ type: "start", module, request }));
  }

  send(request: Input): void {
    this.#channel.send(() => ({ type: "input", request }));
  }

  setTurbo(isOn: boolean): void {
    this.#channel.send(() => ({ type: "turbo", isOn }));
  }

  switchOff(): void {
    this.#channel.close();
  }
}

/** Does a job. If `signal` aborts it, the promise never settles. */
export function doJob<Kind extends Job>(
  request: Kind,
  signal?: AbortSignal,
): Promise<Results[Kind["type"]] | Failure> {
  return new Promise((resolve) => {
    const channel = new Channel((reply) => {
      channel.close();
      resolve(reply as Results[Kind["type"]] | Failure);
    });
    signal?.addEventListener("abort", () => channel.close());
    channel.send((module) => ({ type: "job", module, request }));
  });
}

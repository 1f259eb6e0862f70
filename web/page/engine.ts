/** Calls into the WebAssembly. */

import { decode, encode } from "@msgpack/msgpack";
import type { Reply, Request } from "./protocol.ts";

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  answer(): number;
  reply(): number;
}

export class Engine {
  readonly #exports: Exports;

  constructor(module: WebAssembly.Module) {
    this.#exports = new WebAssembly.Instance(module).exports as unknown as Exports;
  }

  ask(request: Request): Reply {
    const { memory, reserve, answer, reply } = this.#exports;
    const encoded = encode(request);
    // Any call may grow the memory, and so replace its buffer.
    const address = reserve(encoded.length) >>> 0;
    new Uint8Array(memory.buffer).set(encoded, address);
    const length = answer();
    return decode(new Uint8Array(memory.buffer, reply() >>> 0, length).slice()) as Reply;
  }
}

// Drives `debug --dap` with VS Code's test client. Its arguments are the manifest and the binary.

import { deepEqual, equal, match, ok } from "node:assert/strict";
import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, resolve } from "node:path";
import { test } from "node:test";
import { DebugClient } from "@vscode/debugadapter-testsupport";

const [manifest, binary] = process.argv.slice(2);
const adapter: { type: string; runtime: string; runtimeArgs: string[] } = JSON.parse(
  readFileSync(manifest, "utf8"),
).contributes.debuggers[0];
const path = resolve("a.4th");
const thread = { threadId: 1 };

/** Starts the adapter as VS Code would: by the manifest's command, from the PATH. */
class Client extends DebugClient {
  private readonly child = spawn(adapter.runtime, adapter.runtimeArgs, {
    env: { ...process.env, PATH: dirname(binary) + delimiter + process.env.PATH },
  });

  constructor() {
    super("", "", adapter.type);
    this.defaultTimeout = 60_000;
    this.connect(this.child.stdout, this.child.stdin);
  }

  /** Makes a request that ends in a stop, and gives the place as `word line:column`. */
  async stopAfter(request: () => Promise<unknown>, reason: string): Promise<string> {
    const [, frames] = await Promise.all([request(), this.assertStoppedLocation(reason, {})]);
    const { name, line, column } = frames.body.stackFrames[0];
    return `${name} ${line}:${column}`;
  }

  async scope(name: string, frameId = 1): Promise<string[]> {
    const scope = (await this.scopesRequest({ frameId })).body.scopes.find((it) => it.name === name);
    ok(scope);
    const { variables } = (await this.variablesRequest(scope)).body;
    return variables.map((it) => `${it.name}=${it.value}`);
  }

  startWith(configuration: object): Promise<unknown> {
    return Promise.all([this.configurationSequence(), this.launch(configuration)]);
  }

  async end(): Promise<void> {
    await this.disconnectRequest();
    this.child.stdin.end();
  }
}

function session(name: string, body: (client: Client) => Promise<void>): void {
  test(name, async () => {
    const client = new Client();
    await body(client).finally(() => client.end());
  });
}

session("steps forwards and back", async (client) => {
  await client.hitBreakpoint({ program: path, run: "main" }, { path, line: 5 });
  equal(await client.stopAfter(() => client.nextRequest(thread), "step"), "sum 5:7");
  equal(await client.stopAfter(() => client.stepInRequest(thread), "step"), "square 2:21");
  const { stackFrames } = (await client.stackTraceRequest(thread)).body;
  deepEqual(stackFrames.map((it) => it.line), [2, 5, 7, 1]);
  deepEqual(await client.scope("Locals", stackFrames[1].id), ["I=0 (limit 4)"]);
  const typed = { sourceReference: stackFrames[3].source?.sourceReference ?? 0 };
  equal((await client.sourceRequest(typed)).body.content, "main");
  equal(await client.stopAfter(() => client.stepOutRequest(thread), "step"), "sum 5:14");
  equal(await client.stopAfter(() => client.stepBackRequest(thread), "step"), "sum 5:7");
  for (let round = 0; round < 3; round++) {
    await client.stopAfter(() => client.continueRequest(thread), "breakpoint");
  }
  deepEqual(await client.scope("Stack"), ["0=5"]);
  await client.stopAfter(() => client.reverseContinueRequest(thread), "breakpoint");
  deepEqual(await client.scope("Stack"), ["0=1"]);
  deepEqual(await client.scope("Variables"), ["total=9"]);
});

session("finds a writer backwards", async (client) => {
  const printed = client.assertOutput("stdout", "Z80 Forth for CP/M");
  await client.stopAfter(() => client.startWith({ program: path, machine: "cpm", run: "main" }), "pause");
  await printed;
  const { dataId } = (await client.dataBreakpointInfoRequest({ name: "total" })).body;
  ok(dataId);
  await client.setDataBreakpointsRequest({ breakpoints: [{ dataId }] });
  equal(await client.stopAfter(() => client.reverseContinueRequest(thread), "data breakpoint"), "sum 5:36");
  equal((await client.evaluateRequest({ expression: "total", context: "hover" })).body.result, "8");
  match((await client.evaluateRequest({ expression: "bt", context: "repl" })).body.result, /in main/);
});

session("stops at an error, and pauses a loop", async (client) => {
  writeFileSync("b.4th", ": SPIN BEGIN AGAIN ;\n: BAD 1 0 / ;\n");
  equal(await client.stopAfter(() => client.startWith({ program: "b.4th", run: "BAD" }), "exception"), "BAD 2:11");
  await client.setFunctionBreakpointsRequest({ breakpoints: [{ name: "spin" }] });
  await client.stopAfter(() => client.evaluateRequest({ expression: "run SPIN", context: "repl" }), "breakpoint");
  await client.continueRequest(thread);
  equal(await client.stopAfter(() => client.pauseRequest(thread), "pause"), "SPIN 1:14");
});

session("goes by instruction through an assembler source to its end", async (client) => {
  writeFileSync("c.asm", " org $100\nstart: ld a,5\n inc a\n ret\n");
  const configuration = { program: "c.asm", machine: "cpm", stopOnEntry: true };
  equal(await client.stopAfter(() => client.startWith(configuration), "entry"), "start 2:8");
  await client.stopAfter(() => client.nextRequest({ ...thread, granularity: "instruction" }), "step");
  equal((await client.scope("Registers"))[0], "A=$05");
  const listing = await client.disassembleRequest({ memoryReference: "0x0102", instructionCount: 2 });
  deepEqual(listing.body?.instructions.map((it) => it.instruction), ["INC A", "RET"]);
  await Promise.all([client.continueRequest(thread), client.waitForEvent("terminated")]);
});

session("says what it can do", async (client) => {
  ok((await client.initializeRequest()).body?.supportsStepBack);
});

/** Speed, stopping, idling and size. The figures are printed for `docs/playground.md`. */

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { visit, withVisitor } from "./harness.ts";

const FAMILIES = ["cerberus", "cpm", "rc2014"];

test("the download is under 1.5 MB compressed", (context) => {
  const sizes = readdirSync("dist").map((name) => gzipSync(readFileSync(`dist/${name}`)).length);
  const total = sizes.reduce((sum, size) => sum + size);
  context.diagnostic(`${total} bytes with gzip`);
  assert.ok(total < 1_500_000);
});

test("the first prompt comes within a second", async (context) => {
  const times: number[] = [];
  for (let visits = 0; visits < 7; visits += 1) {
    await withVisitor(async (visitor) => {
      await visitor.page.addInitScript(`
        new MutationObserver(() => {
          if (document.querySelector("#state.waiting")) window.promptAt ??= performance.now();
        }).observe(document, { subtree: true, childList: true });`);
      // Neither the browser's own start nor the test's polling should be timed.
      await sleep(1000);
      await visitor.page.goto(visitor.address);
      await sleep(1000);
      await visitor.idle();
      times.push(Math.round(await visitor.page.evaluate("promptAt")));
    });
  }
  times.sort((a, b) => a - b);
  context.diagnostic(`${times.join(", ")} ms, each in a new browser`);
  assert.ok((times[3] ?? Infinity) < 1000);
});

test("a Cerberus runs at 8 MHz, and faster with Turbo", (context) =>
  withVisitor(async (visitor) => {
    const megahertz = async () => {
      const sample = (): Promise<[string, number]> =>
        visitor.page.evaluate(
          "[document.getElementById('t-states').textContent, performance.now()]",
        );
      const [before, start] = await sample();
      await sleep(3000);
      const [after, end] = await sample();
      const count = (text: string) => Number(text.replace(/\D/g, ""));
      return (count(after) - count(before)) / (end - start) / 1000;
    };
    await visitor.follow("cerberus", ": main begin again ;");
    await visitor.reads(/main/i);
    await sleep(300);
    const real = await megahertz();
    await visitor.page.getByLabel("Turbo").check();
    const turbo = await megahertz();
    context.diagnostic(`${real.toFixed(2)} MHz, and ${turbo.toFixed(0)} MHz with Turbo`);
    assert.ok(real > 7.6 && real < 8.4);
    assert.ok(turbo > 2 * real);
  }));

visit("Stop ends an endless loop, and gives a prompt", async (visitor) => {
  for (const machine of FAMILIES) {
    for (const loop of ["begin again", "begin 1 . again"]) {
      await visitor.follow(machine, `: main 11 11 * . cr ${loop} ;`);
      await visitor.page.getByLabel("Turbo").check();
      await visitor.reads(/121|(1 ){9}/);
      await sleep(500);
      assert.equal(await visitor.text("#state"), "Running");
      await visitor.page.keyboard.press("Control+.");
      await visitor.sees("#state", /Waiting/);
      await visitor.typeLine("12 12 * .");
      await visitor.reads(/144/);
    }
  }
});

visit("Stop ends a build whose source never finishes loading", async (visitor) => {
  await visitor.follow("cpm", ": spin begin again ; spin : main ;", "&mode=speed");
  await sleep(1500);
  assert.equal(await visitor.text("#state"), "Starting");
  const [worker] = visitor.page.workers();
  await Promise.all([
    new Promise((done) => worker?.once("close", done)),
    visitor.button("Stop").click(),
  ]);
  assert.equal(await visitor.text("#state"), "Stopped");
});

visit("Stop ends an image that never waits", async (visitor) => {
  await visitor.arrive();
  // INC A, and a jump back to it.
  await visitor.drop("#monitor", "spin.com", Buffer.from([0x3c, 0x18, 0xfd]));
  await visitor.sees("#bytes", /^3 bytes/);
  await visitor.button("Stop").click();
  await visitor.sees("#state", /Stopped/);
});

visit("a guest that waits for a key is not run at all", async (visitor) => {
  const countTimers = `
    self.timers = 0;
    { const set = setTimeout; self.setTimeout = (...given) => (self.timers++, set(...given)); }`;
  for (const machine of [...FAMILIES, "tec1g"]) {
    await visitor.follow(machine, "");
    await visitor.idle();
    const [worker] = visitor.page.workers();
    assert.ok(worker);
    await worker.evaluate(countTimers);
    await sleep(1000);
    assert.equal(await worker.evaluate("timers"), 0, machine);
    await visitor.typeLine("99 1+ .");
    await visitor.reads(/100/);
    assert.notEqual(await worker.evaluate("timers"), 0, machine);
  }
});

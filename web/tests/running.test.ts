/** Running programs: the machines, the examples, errors, pixels and sound. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { MACHINES } from "../page/machines.ts";
import { modesOf } from "../page/modes.ts";
import { built, visit } from "./harness.ts";

const [BLACK, GREEN, RED] = ["0,0,0", "0,255,0", "255,0,0"];
const YELLOW = "255,255,0";

visit("every machine runs the entry word, shows its cost, and then answers", async (visitor) => {
  await visitor.arrive();
  await visitor.write("create gap 1000 allot\n: main 7 dup * . ;");
  for (const machine of MACHINES) {
    await visitor.choose("machine", machine.name);
    for (const mode of modesOf(machine).filter((mode) => mode === "threaded" || mode === "firth")) {
      await visitor.choose("mode", mode);
      await visitor.run();
      await visitor.reads(/main\s+49/i);
      await visitor.idle();
      const bytes = await visitor.figure("#bytes");
      assert.ok(bytes > 1000 && bytes < 1060, `${machine.name}, ${mode}: ${bytes} bytes`);
      assert.ok((await visitor.figure("#t-states")) > 1000, machine.name);
      await visitor.typeLine("1234 1+ .");
      await visitor.reads(/1235/);
      assert.equal(await visitor.text("#problems"), "", machine.name);
    }
  }
});

visit(
  "a native application has the command line's size, and outruns the threads",
  async (visitor) => {
    const files = { "sieve.4th": readFileSync("examples/sieve.4th", "utf8") };
    const tStates = async (mode: string) => {
      await visitor.choose("mode", mode);
      await visitor.run();
      await visitor.reads(/1007 primes below 8000/);
      await visitor.idle();
      return visitor.figure("#t-states");
    };
    await visitor.arrive();
    await visitor.choose("program", "sieve.4th");
    for (const machine of ["cerberus", "cpm", "rc2014"]) {
      await visitor.choose("machine", machine);
      assert.ok((await tStates("threaded")) > 3 * (await tStates("speed")), machine);
      const image = built(`build app sieve.4th --board ${machine} -o a.bin`, files);
      assert.equal(await visitor.figure("#bytes"), image.length);
    }
  },
);

visit("the portable examples run on each family of machine", async (visitor) => {
  await visitor.arrive();
  await visitor.page.getByLabel("Turbo").check();
  const results = { hello: /100 \*{20}/, sieve: /1007 primes/, mandel: /#{31}-:,\.\.\./ };
  for (const [machine, mode] of [
    ["cerberus", "threaded"],
    ["cpm", "size"],
    ["rc2014", "firth"],
  ] as const) {
    await visitor.choose("machine", machine);
    await visitor.choose("mode", mode);
    for (const [example, result] of Object.entries(results)) {
      await visitor.choose("program", `${example}.4th`);
      await visitor.run();
      await visitor.reads(result);
    }
  }
  await visitor.sees("#terminal .xterm-rows", results.mandel);
});

for (const mode of ["threaded", "speed"]) {
  visit(`Serpent can be steered, lost and left: ${mode}`, async (visitor) => {
    /** The first cell with a yellow dot. */
    const head = async () => {
      const dots = await visitor.dots();
      const y = dots.findIndex((row) => row.includes(YELLOW));
      return { row: y >> 3, column: (dots[y]?.indexOf(YELLOW) ?? -1) >> 3 };
    };
    await visitor.arrive();
    await visitor.choose("program", "serpent.4th");
    await visitor.choose("mode", mode);
    await visitor.run();
    await visitor.sees("#screen-text", /Press a key to start/);
    await visitor.page.keyboard.press("Space");
    await visitor.sees("#screen-text", /Score/);
    await visitor.page.keyboard.press("ArrowUp");
    await visitor.sees("#screen-text", /GAME OVER/);
    assert.equal((await head()).row, 3, "it ran into the top wall");
    await visitor.page.keyboard.press("y");
    await visitor.sees("#screen-text", /P pause/);
    await visitor.sees("#screen-text", /GAME OVER/);
    assert.deepEqual(await head(), { row: 12, column: 38 }, "left alone, it goes east");
    await visitor.page.keyboard.press("Escape");
    await visitor.sees("#state", /Waiting/);
    await visitor.choose("program", "restit.4th");
    await visitor.run();
    await visitor.sees("#screen-text", /Press a key to start/);
  });
}

for (const [machine, mode] of [
  ["cerberus", "threaded"],
  ["cpm", "speed"],
  ["rc2014", "firth"],
  ["sc114", "threaded"],
] as const) {
  visit(
    `an error on ${machine}, ${mode}, is marked at its word until it is fixed`,
    async (visitor) => {
      const { page } = visitor;
      await visitor.arrive();
      await visitor.choose("machine", machine);
      await visitor.choose("mode", mode);
      await visitor.write("\\ é\n: main\n  6 7 swapp - . ;");
      await page.keyboard.press("Control+Enter");
      await visitor.sees("#problems", /hello\.4th:3.*did you mean .?swap/i);
      assert.equal(await visitor.text(".cm-lintRange-error"), "swapp");
      await page.keyboard.press("Control+Delete");
      await page.keyboard.type("swap");
      await page.keyboard.press("Control+Enter");
      await visitor.reads(/(^|main\s+)1\b/i);
      assert.equal(await page.locator(".cm-lintRange-error, #problems *").count(), 0);
    },
  );
}

visit("Forth is coloured by its kinds of word", async (visitor) => {
  await visitor.arrive();
  await visitor.write(': if-so ( a\nb ) ." 1 ; " $ff [char] ( then \\ 2');
  const spans = (kind: string) => visitor.page.locator(`.forth-${kind}`).allTextContents();
  assert.deepEqual(await spans("keyword"), [":", "then"]);
  assert.deepEqual(await spans("name"), ["if-so"]);
  assert.deepEqual(await spans("comment"), ["( a", "b )", "\\ 2"]);
  assert.deepEqual(await spans("string"), ['." 1 ; "', "[char]", "("]);
  assert.deepEqual(await spans("number"), ["$ff"]);
});

visit("the canvas has the redefined glyphs, in colour on the 2100 only", async (visitor) => {
  await visitor.arrive();
  await visitor.choose("program", "glyphs.4th");
  for (const [machine, lit, next] of [
    ["cerberus", GREEN, RED],
    ["cerberus2080", "255,255,255", "255,255,255"],
  ] as const) {
    await visitor.choose("machine", machine);
    await visitor.run();
    await visitor.figure("#bytes");
    await visitor.idle();
    const top = (await visitor.dots())[12 * 8] ?? [];
    const heart = (colour: string) => [..."01101100"].map((bit) => (bit === "1" ? colour : BLACK));
    assert.deepEqual(top.slice(20 * 8, 23 * 8), [...heart(lit), ...heart(lit), ...heart(next)]);
  }
});

visit("the buzzer plays each note at its pitch, for its time", async (visitor) => {
  await visitor.page.addInitScript(`
    window.notes = [];
    const start = OscillatorNode.prototype.start;
    OscillatorNode.prototype.start = function () {
      notes.push({ hertz: this.frequency.value, at: performance.now() });
      start.call(this);
    };`);
  await visitor.arrive();
  await visitor.choose("program", "tune.4th");
  await visitor.run();
  await visitor.reads(/\.\.\.\. \.\.\.\. \.\./);
  const notes: { hertz: number; at: number }[] = await visitor.page.evaluate("notes");
  const pitches = notes.slice(0, 9).map(({ hertz }) => hertz);
  assert.deepEqual(pitches, [262, 294, 330, 262, 262, 294, 330, 262, 330]);
  const eightNotes = (notes[8]?.at ?? 0) - (notes[0]?.at ?? 0);
  assert.ok(eightNotes > 2300 && eightNotes < 3200, `${eightNotes} ms`);
});

visit("a dropped image runs on the machine that it is for", async (visitor) => {
  await visitor.arrive();
  for (const [command, machine, banner] of [
    ["build cpm -o a.com", "cpm", /Forth for CP\/M/],
    ["build firth -o a.hex", "searle56", /Firth Z80/],
    ["build forth -o a.bin", "cerberus", /Cerberus Z80 Forth/],
  ] as const) {
    await visitor.drop("#monitor", command.slice(-5), built(command));
    await visitor.reads(banner);
    assert.equal(await visitor.page.locator("#machine").inputValue(), machine);
  }
  await visitor.drop("#monitor", "bad.hex", ":01000000FF01\n");
  await visitor.sees("#problems", /bad\.hex:1.*checksum/);
});

visit(
  "on a phone nothing runs off the side, and the keys on the page work",
  async (visitor) => {
    for (const machine of ["cerberus", "cpm"]) {
      await visitor.follow(machine, "key 1000 + .");
      await visitor.idle();
      await visitor.button("Space").tap();
      await visitor.reads(/1032/);
      assert.equal(await visitor.page.evaluate("document.documentElement.scrollWidth"), 360);
    }
  },
  { viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true },
);

visit(
  "Tab leads through the editor and the machine, and is trapped in neither",
  async (visitor) => {
    for (const machine of ["cerberus", "cpm"]) {
      await visitor.follow(machine, "");
      await visitor.idle();
      await visitor.button("Run").focus();
      const panels = new Set<unknown>();
      for (let presses = 0; presses < 22; presses += 1) {
        await visitor.page.keyboard.press("Tab");
        const where = "document.activeElement.closest('#editor, #monitor, #card')?.id";
        panels.add(await visitor.page.evaluate(where));
      }
      assert.deepEqual([...panels].filter(Boolean), ["editor", "monitor", "card"]);
    }
  },
);

visit(
  "the colours follow the system's until the user chooses",
  async (visitor) => {
    const background = () =>
      visitor.page.evaluate("getComputedStyle(document.documentElement).backgroundColor");
    await visitor.arrive();
    assert.equal(await background(), "rgb(20, 21, 23)");
    await visitor.button("Switch between light and dark").click();
    await visitor.page.reload();
    assert.equal(await background(), "rgb(242, 240, 235)");
  },
  { colorScheme: "dark" },
);

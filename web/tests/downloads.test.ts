/** Each download equals what its command writes on the command line. */

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { unzipSync } from "fflate";
import { built, commandLine, visit } from "./harness.ts";
import type { Visitor } from "./visitor.ts";

interface Wish {
  machine: string;
  what: string;
  format: "bin" | "hex";
  loadAt?: string;
}

async function check(visitor: Visitor, wish: Wish, command: string, files = {}): Promise<void> {
  const { page } = visitor;
  await visitor.choose("machine", wish.machine);
  await visitor.button("Download…").click();
  await page.locator("#download-what").selectOption(wish.what);
  if (wish.loadAt) await page.locator("#load-at").fill(wish.loadAt);
  await page.locator("#download-format").selectOption(wish.format);
  assert.equal(await visitor.text("#download-command"), `forthsmith ${command}`);
  const { name, bytes } = await visitor.save("Build and save");
  assert.equal(name, command.split(" ").at(-1));
  assert.ok(bytes.equals(built(command, files)), command);
  await visitor.button("Close").click();
}

visit("the Forths equal the command line's", async (visitor) => {
  await visitor.arrive();
  const cases: [Wish, string][] = [
    [{ machine: "cerberus", what: "forth", format: "bin" }, "build forth -o forth80.bin"],
    [{ machine: "sc114", what: "forth", format: "bin" }, "build forth --board sc114 -o forth.bin"],
    [
      { machine: "rc2014", what: "forth", format: "hex" },
      "build forth --board rc2014 --load-at 0x8000 -o forth.hex",
    ],
    [{ machine: "cpm", what: "forth", format: "bin" }, "build cpm -o forth.com"],
    [
      { machine: "rc2014", what: "firth", format: "bin" },
      "build firth --board rc2014 -o firth.bin",
    ],
    [{ machine: "tec1g", what: "firth", format: "hex" }, "build firth --board tec1g -o firth.hex"],
    [
      { machine: "sc114", what: "firth", format: "hex", loadAt: "$8000" },
      "build firth --board sc114 --load-at 0x8000 -o firth.hex",
    ],
  ];
  for (const [wish, command] of cases) await check(visitor, wish, command);
});

visit("applications equal the command line's", async (visitor) => {
  const files = {
    "hello.4th": "include lib.4th\n: main 10 0 do i cubed . loop ;\n",
    "lib.4th": ": cubed dup dup * * ;\r\n",
  };
  await visitor.arrive();
  await visitor.drop("#card", "lib.4th", files["lib.4th"]);
  await visitor.sees("#card-files", /lib/);
  await visitor.write(files["hello.4th"]);
  const cases: [Wish, string][] = [
    [{ machine: "cerberus", what: "speed", format: "bin" }, "-o hello.bin"],
    [{ machine: "cerberus", what: "threaded", format: "bin" }, "--threaded -o hello.bin"],
    [{ machine: "cpm", what: "size", format: "bin" }, "--board cpm --optimise size -o hello.com"],
    [{ machine: "tec1f", what: "speed", format: "bin" }, "--board tec1f -o hello.bin"],
    [
      { machine: "rc2014", what: "speed", format: "hex", loadAt: "9000" },
      "--board rc2014 --load-at 0x9000 -o hello.hex",
    ],
  ];
  for (const [wish, flags] of cases)
    await check(visitor, wish, `build app hello.4th ${flags}`, files);
  await visitor.choose("program", "serpent.4th");
  const game: Wish = { machine: "cerberus", what: "speed", format: "bin" };
  await check(visitor, game, "build app serpent.4th --entry SERPENT -o serpent.bin");
});

visit("the card equals the command line's", async (visitor) => {
  await visitor.arrive();
  await visitor.button("Download…").click();
  await visitor.page.locator("#download-what").selectOption("card");
  const zipped = unzipSync((await visitor.save("Build and save")).bytes);
  commandLine(["build", "card", "-o", "."], {}, (folder) => {
    assert.deepEqual(Object.keys(zipped).sort(), readdirSync(folder).sort());
    for (const [name, bytes] of Object.entries(zipped)) {
      assert.ok(readFileSync(join(folder, name)).equals(bytes), name);
    }
  });
});

visit("an address that the board cannot load at is explained", async (visitor) => {
  await visitor.arrive();
  await visitor.choose("machine", "rc2014");
  await visitor.button("Download…").click();
  await visitor.page.locator("#download-what").selectOption("firth");
  await visitor.page.locator("#load-at").fill("100");
  await visitor.button("Build and save").click();
  await visitor.sees("#download-outcome", /^error: .*RAM/s);
});

test("the licences of packages and crates go with the page", () => {
  const sections = readFileSync("dist/licences.txt", "utf8")
    .split(/^==== /m)
    .slice(1);
  for (const name of ["forthsmith", "@xterm/xterm", "font8x8-"]) {
    const section = sections.find((it) => it.startsWith(name));
    assert.match(section ?? "", /Permission is hereby granted/, name);
  }
});

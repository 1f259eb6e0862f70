/** Each download equals what its command writes on the command line. */

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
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
  await visitor.page.locator("#load-at").fill("100");
  await visitor.button("Build and save").click();
  await visitor.sees("#download-outcome", /^error: .*RAM/s);
});

/** What is stored, and what links, files and guests may not do to it or to the page. */

import assert from "node:assert/strict";
import { visit } from "./harness.ts";

const MARKUP = "<img src=x onerror=alert(1)>";

visit("the source, the choices and the card survive a reload", async (visitor) => {
  await visitor.arrive();
  await visitor.choose("machine", "cpm");
  await visitor.drop("body", "Lib.4th", ": answer 42 ;\r\n");
  await visitor.sees("#card-files", /lib\.4th15 bytes/);
  await visitor.write("include lib.4th\n: main answer . ;");
  await visitor.choose("program", "sieve.4th");
  await visitor.choose("program", "hello.4th");
  await visitor.page.reload();
  await visitor.reads(/CP\/M/);
  await visitor.run();
  await visitor.reads(/main 42/i);
  await visitor.choose("machine", "rc2014");
  await visitor.choose("mode", "firth");
  await visitor.run();
  await visitor.reads(/main\s+42/i);
});

for (const machine of ["cerberus", "cpm", "rc2014"]) {
  visit(`${machine} shares its files with the page as it runs`, async (visitor) => {
    await visitor.arrive();
    await visitor.choose("machine", machine);
    await visitor.write("create text 128 allot  text 128 char x fill\ntext 128 bsave made.txt");
    await visitor.run();
    await visitor.sees("#card-files", /made\.txt/);
    await visitor.drop("#card", "late.4th", "70 7 + .\n");
    await visitor.sees("#card-files", /late\.4th/);
    await visitor.typeLine("include late.4th");
    await visitor.reads(/77/);
    if (machine === "rc2014") {
      visitor.page.once("dialog", (question) => question.accept());
      await visitor.button("Delete late.4th").click();
    } else {
      await visitor.typeLine("delete late.4th");
    }
    await visitor.sees("#card-files", /^made/);
    await visitor.page.reload();
    await visitor.sees("#card-files", /^made/);
    assert.equal((await visitor.save("Save made.txt")).bytes.toString(), "x".repeat(128));
  });
}

visit("a link runs its program, and changes nothing that is stored", async (visitor) => {
  const stored = () => visitor.page.evaluate("JSON.stringify(Object.entries(localStorage).sort())");
  await visitor.arrive();
  await visitor.write(": mine ;");
  await visitor.drop("#card", "mine.txt", "precious");
  await visitor.sees("#toast", /on the card/);
  const before = await stored();
  await visitor.follow("cpm", "delete mine.txt\nhere 9 bsave new.bin\n20 22 + .");
  await visitor.reads(/42/);
  await visitor.write("5 5 * .");
  await visitor.page.waitForURL(/code=5/);
  await visitor.page.reload();
  await visitor.reads(/25/);
  assert.deepEqual(await stored(), before);
  await visitor.button("Back to mine").click();
  await visitor.reads(/Cerberus/);
  assert.equal(await visitor.text(".cm-content"), ": mine ;");
  assert.match(await visitor.text("#card-files"), /^mine\.txt8 bytesSaveDelete$/);
});

visit(
  "a copied link carries the program whole, and can be kept",
  async (visitor) => {
    const source = ': go %101 1 + . ." &a=b#é" ;';
    await visitor.arrive();
    await visitor.choose("machine", "cpm");
    await visitor.write(source);
    await visitor.page.getByLabel("Entry").fill("go");
    await visitor.button("Copy link").click();
    await visitor.sees("#toast", /clipboard/);
    await visitor.page.goto(await visitor.page.evaluate("navigator.clipboard.readText()"));
    await visitor.reads(/link\.4th.*6 &a=b#/s);
    await visitor.button("Keep a copy").click();
    await visitor.page.reload();
    assert.equal(await visitor.page.locator("#program").inputValue(), "link.4th");
    assert.equal(await visitor.text(".cm-content"), source);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

visit("a link that was typed carelessly still opens", async (visitor) => {
  await visitor.page.goto(`${visitor.address}#machine=CPM&code=1%202%20+%20.%20(%20100%%20%FF)`);
  await visitor.reads(/link.4th 3 OK/);
  await visitor.follow("spectrum", "1 .");
  await visitor.sees("#problems", /unknown machine, spectrum.*rc2014/);
});

visit("text from a link, a file or a guest is only text", async (visitor) => {
  const hyperlink = '27 emit ." ]8;;http://localhost/" 7 emit ." here" 27 emit ." ]8;;" 7 emit';
  await visitor.follow("cpm", `: main ." ${MARKUP}" ${hyperlink} ; main\n<b>bold</b>`);
  await visitor.reads(new RegExp(MARKUP.replace(/[()]/g, "\\$&")));
  await visitor.sees("#problems", /<b>bold<\/b>/i);
  await visitor.sees("#terminal .xterm-rows", /here/);
  await visitor.drop("#card", `${MARKUP}.txt`, "");
  await visitor.sees("#problems", /cannot take <img.*up to 8/);
  await visitor.drop("#editor", `${MARKUP}.4th`, MARKUP);
  await visitor.sees("#program", /<img/);
  await visitor.follow(encodeURIComponent(MARKUP), MARKUP);
  await visitor.sees("#problems", /unknown machine, <img/);
  assert.equal(await visitor.page.locator("main :is(img[src], b, a)").count(), 0);
});

visit("an error in a file on the card is quoted", async (visitor) => {
  await visitor.arrive();
  await visitor.drop("#card", "lib.4th", ": a ;\n: b oops ;\n");
  await visitor.sees("#card-files", /lib/);
  await visitor.write("include lib.4th");
  await visitor.run();
  await visitor.sees("#problems", /lib\.4th:2/);
  assert.equal(await visitor.text("#problems mark"), "oops");
});

visit("a browser that stores nothing is usable, and says so", async (visitor) => {
  await visitor.page.addInitScript(
    "Storage.prototype.setItem = () => { throw new Error('full'); }",
  );
  await visitor.arrive();
  await visitor.write("8 8 * .");
  await visitor.run();
  await visitor.reads(/64/);
  assert.ok(await visitor.page.locator("#storage-notice").isVisible());
});

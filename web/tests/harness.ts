/** Serves `dist/` on this machine, and opens it in Chromium as a new visitor. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { basename, delimiter, extname, join, resolve } from "node:path";
import { test } from "node:test";
import { type BrowserContextOptions, chromium } from "playwright-core";
import { Visitor } from "./visitor.ts";

const FORTHSMITH = resolve(process.env.FORTHSMITH ?? "../target/debug/forthsmith");

/** The page is not at the root, and the WebAssembly gets no type of its own: any host must do. */
const FOLDER = "/some/folder/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

function findChromium(): string {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((dir) => join(dir, "chromium"));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert.ok(found, "install Chromium, or name it in CHROMIUM");
  return found;
}

/** Gives `use` a browser on the page's server. A script's error or an outside request fails. */
export async function withVisitor(
  use: (visitor: Visitor) => Promise<void>,
  options: BrowserContextOptions = {},
): Promise<void> {
  const server = createServer(({ url = "" }, response) => {
    const file = join("dist", basename(url));
    const isThere = url === FOLDER + basename(url) && existsSync(file);
    const type = TYPES[extname(file)] ?? "application/octet-stream";
    response.writeHead(isThere ? 200 : 404, { "Content-Type": type });
    response.end(isThere ? readFileSync(file) : "");
  });
  await new Promise<void>((done) => server.listen(0, "127.0.0.1", done));
  const home = `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`;
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const context = await browser.newContext({
      viewport: { width: 1360, height: 800 },
      ...options,
    });
    const faults: string[] = [];
    context.on("weberror", (fault) => faults.push(String(fault.error())));
    context.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    context.on(
      "request",
      (request) => request.url().startsWith(home) || faults.push(request.url()),
    );
    await use(new Visitor(await context.newPage(), `${home}index.html`));
    assert.deepEqual(faults, []);
  } finally {
    await browser.close();
    server.close();
  }
}

export function visit(
  name: string,
  use: (visitor: Visitor) => Promise<void>,
  options?: BrowserContextOptions,
): void {
  test(name, () => withVisitor(use, options));
}

/** Runs the command line in a new folder that holds `files`, and lets `read` look at that. */
export function commandLine<Result>(
  words: string[],
  files: Record<string, string>,
  read: (folder: string) => Result,
): Result {
  const folder = mkdtempSync(join(tmpdir(), "playground-"));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    execFileSync(FORTHSMITH, words, { cwd: folder, stdio: "pipe" });
    return read(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The file that a command writes, whose name is its last word. */
export function built(command: string, files: Record<string, string> = {}): Buffer {
  const words = command.split(" ");
  return commandLine(words, files, (folder) => readFileSync(join(folder, words.at(-1) ?? "")));
}

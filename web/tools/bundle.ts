/** Writes `dist/` from `page/` and the WebAssembly, which Cargo must have built. */

import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { Engine } from "../page/engine.ts";
import { READY_MADE } from "../page/ready-made.ts";
import { licences } from "./licences.ts";

const WASM = "../target/web/wasm32-unknown-unknown/release/forthsmith_web.wasm";

function writeReadyMadeForths(): void {
  const engine = new Engine(new WebAssembly.Module(readFileSync(WASM)));
  for (const [machine, name] of Object.entries(READY_MADE)) {
    const product = { type: "system", dialect: "forth" } as const;
    const reply = engine.ask({ type: "build", machine, product, loadAt: null, format: "bin" });
    if (reply.type !== "image") throw new Error(`cannot build ${name}: ${JSON.stringify(reply)}`);
    writeFileSync(`dist/${name}`, reply.bytes);
  }
}

rmSync("dist", { recursive: true, force: true });
const { metafile } = buildSync({
  entryPoints: ["page/main.ts", "page/worker.ts", "page/index.html", "page/icon.svg"],
  outdir: "dist",
  bundle: true,
  minify: true,
  metafile: true,
  target: "es2022",
  loader: { ".4th": "text", ".html": "copy", ".svg": "copy" },
});
copyFileSync(WASM, "dist/forthsmith.wasm");
writeReadyMadeForths();
writeFileSync("dist/licences.txt", licences(Object.keys(metafile.inputs)));

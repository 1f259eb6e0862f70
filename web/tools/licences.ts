/** The licences of the packages and crates in the playground, which ask to go with their code. */

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname } from "node:path";

interface Crate {
  source: string | null;
  manifest_path: string;
  license: string;
  authors: string[];
}

function packageFolders(inputs: string[]): string[] {
  const folder = (path: string) => path.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [];
  return [...new Set(inputs.flatMap(folder))].sort();
}

function crates(): Crate[] {
  const query = ["metadata", "--format-version=1", "--filter-platform=wasm32-unknown-unknown"];
  const { CARGO = "cargo" } = process.env;
  const metadata = execFileSync(CARGO, query, { encoding: "utf8", maxBuffer: 1 << 26 });
  return (JSON.parse(metadata).packages as Crate[]).filter((crate) => crate.source);
}

/** Where there is a choice of licence, MIT is ours too. */
function section(name: string, folder: string): string {
  const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  const isDeclined = (file: string) => /apache/i.test(file) && files.some((it) => /mit/i.test(it));
  const texts = files
    .filter((file) => !isDeclined(file))
    .map((file) => readFileSync(`${folder}/${file}`, "utf8"));
  return [`==== ${name}\n`, ...texts].join("\n");
}

/** Some crates come with no licence file, and only name their terms. */
function crateSection({ manifest_path, license, authors }: Crate): string {
  const folder = dirname(manifest_path);
  return section([`${basename(folder)} (${license})`, ...authors].join("\n"), folder);
}

/** The text of `licences.txt`, given the files that went into the page's scripts. */
export function licences(inputs: string[]): string {
  return [
    section("forthsmith", ".."),
    ...packageFolders(inputs).map((folder) => section(folder.replace("node_modules/", ""), folder)),
    ...crates().map(crateSection),
  ].join("\n");
}

/** The programs that come with the page. */

import restit from "../../forth-src/examples/restit.4th";
import serpent from "../../forth-src/examples/serpent.4th";
import glyphs from "../examples/glyphs.4th";
import hello from "../examples/hello.4th";
import mandel from "../examples/mandel.4th";
import sieve from "../examples/sieve.4th";
import tune from "../examples/tune.4th";
import type { Program } from "./protocol.ts";

export const DEFAULT_ENTRY = "main";

export interface Example extends Program {
  title: string;
  needsCerberus: boolean;
}

const portable = { entry: DEFAULT_ENTRY, needsCerberus: false };
const cerberus = { entry: "MAIN", needsCerberus: true };

export const FIRST_EXAMPLE: Example = {
  ...portable,
  name: "hello.4th",
  title: "Hello",
  text: hello,
};

export const EXAMPLES: readonly Example[] = [
  FIRST_EXAMPLE,
  { ...portable, name: "sieve.4th", title: "Sieve of primes", text: sieve },
  { ...portable, name: "mandel.4th", title: "Mandelbrot set", text: mandel },
  { ...cerberus, name: "glyphs.4th", title: "Glyphs and colours", text: glyphs },
  { ...cerberus, name: "tune.4th", title: "A tune", text: tune },
  { ...cerberus, name: "serpent.4th", title: "Serpent, a game", text: serpent, entry: "SERPENT" },
  { ...cerberus, name: "restit.4th", title: "Restit, a game", text: restit, entry: "RESTIT" },
];

export function exampleNamed(name: string): Example | undefined {
  return EXAMPLES.find((example) => example.name === name);
}

/** What the page asks of the WebAssembly, and what it is told. `binding/` has the same types. */

export type Bytes = Uint8Array<ArrayBuffer>;

export interface NamedFile {
  name: string;
  bytes: Bytes;
}

/** A file that has been written, or with no bytes, deleted. */
export interface CardChange {
  name: string;
  bytes: Bytes | null;
}

export interface Program {
  name: string;
  text: string;
  /** The word that starts it. */
  entry: string;
}

export type Dialect = "forth" | "firth";
export type Format = "bin" | "hex";
export type Style = "threaded" | "speed" | "size";
export type Product =
  | { type: "system"; dialect: Dialect }
  | { type: "application"; program: Program; card: NamedFile[]; style: Style };

/** What a machine starts with. A Forth is built, unless its image is given. */
export type Software =
  | { type: "startForth"; dialect: Dialect; image: NamedFile | null; program: Program | null }
  | { type: "startApplication"; program: Program; style: Style }
  | { type: "startImage"; image: NamedFile };

/** A request that switches a machine on. */
export type Start = Software & { machine: string; card: NamedFile[] };

/** A request to the machine that is on. */
export type Input =
  { type: "type"; text: string } | { type: "stop" } | ({ type: "changeCard" } & CardChange);

/** A request that needs no machine. */
export type Job =
  | { type: "build"; machine: string; product: Product; loadAt: number | null; format: Format }
  | { type: "buildCard" }
  | { type: "chooseMachine"; machine: string; image: NamedFile }
  | { type: "decodeText"; bytes: Bytes };

/** What each job gives. */
export interface Results {
  build: { type: "image"; bytes: Bytes; warnings: Problem[] };
  buildCard: { type: "card"; files: NamedFile[] };
  chooseMachine: { type: "machine"; machine: string };
  decodeText: { type: "text"; text: string };
}

export type Request = Start | Input | Job | { type: "run"; milliseconds: number };

/** A stretch of a line. Lines count from 1, and columns from 0. */
export interface Place {
  file: string;
  line: number;
  text: string;
  from: number;
  to: number;
}

export interface Problem {
  isError: boolean;
  message: string;
  advice: string[];
  place: Place | null;
}

export interface Picture {
  width: number;
  pixels: Bytes;
  text: string;
}

export interface Sound {
  hertz: number;
  milliseconds: number;
}

export type Activity = "running" | "waiting" | "ended";

/** What the machine has done since the last update. */
export interface Update {
  type: "update";
  activity: Activity;
  /** The time that a real machine would have taken. */
  milliseconds: number;
  bytes: number | null;
  tStates: number | null;
  terminal: Bytes;
  picture: Picture | null;
  log: string;
  openLine: string;
  sound: Sound | null;
  problems: Problem[];
  cardChanges: CardChange[];
}

export interface Failure {
  type: "failure";
  problem: Problem;
}

export type Reply = { type: "done" } | Failure | Update | Results[keyof Results];

/** What the page sends to a worker. The first message is `start` or `job`. */
export type Message =
  | { type: "start"; module: WebAssembly.Module; request: Start }
  | { type: "job"; module: WebAssembly.Module; request: Job }
  | { type: "input"; request: Input }
  | { type: "turbo"; isOn: boolean }
  | { type: "shown" };

/** An error of the page's own, with no place in any source. */
export function plainError(message: string, ...advice: string[]): Problem {
  return { isError: true, message, advice, place: null };
}

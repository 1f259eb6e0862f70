/** Colours Forth by its spelling alone. */

import type { StringStream } from "@codemirror/language";
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const words = (text: string) => new Set(text.split(" "));

const DEFINING = words(
  ": CODE CONSTANT 2CONSTANT FCONSTANT VARIABLE 2VARIABLE FVARIABLE VALUE 2VALUE CREATE " +
    "BUFFER: DEFER MARKER VOCABULARY",
);
const STRUCTURE = words(
  "; :NONAME END-CODE DOES> IMMEDIATE IF ELSE THEN ENDIF BEGIN WHILE REPEAT UNTIL AGAIN DO ?DO " +
    "LOOP +LOOP LEAVE UNLOOP EXIT RECURSE CASE OF ENDOF ENDCASE [ ] [IF] [ELSE] [THEN] " +
    "POSTPONE LITERAL TO IS INCLUDE REQUIRE FLOAD FORGET",
);
const QUOTING = words('." S" C" ," ABORT"');
const NUMBER = /^(#?-?\d+(\.\d*)?(E[-+]?\d*)?|(\$|0X)-?[\dA-F]+\.?|%-?[01]+\.?|'.')$/;

interface State {
  /** What the next word is, whatever its spelling. */
  next: "name" | "character" | undefined;
  inComment: boolean;
}

function restOfComment(stream: StringStream, state: State): string {
  state.inComment = !stream.match(/^[^)]*\)/);
  if (state.inComment) stream.skipToEnd();
  return "comment";
}

function token(stream: StringStream, state: State): string | null {
  if (state.inComment) return restOfComment(stream, state);
  if (stream.eatSpace()) return null;
  stream.eatWhile(/\S/);
  const word = stream.current().toUpperCase();
  const { next } = state;
  state.next = undefined;
  if (next !== undefined) return next === "name" ? "variableName.definition" : "string";
  if (word === "(") return restOfComment(stream, state);
  if (word === "\\" || word === "\\G") {
    stream.skipToEnd();
    return "comment";
  }
  if (QUOTING.has(word)) stream.match(/^[^"]*"?/);
  else if (word === 'S\\"') stream.match(/^(\\.|[^"])*"?/);
  else if (word === ".(") stream.match(/^[^)]*\)?/);
  else if (word === "CHAR" || word === "[CHAR]") state.next = "character";
  else if (DEFINING.has(word)) {
    state.next = "name";
    return "keyword";
  } else if (STRUCTURE.has(word)) return "keyword";
  else return NUMBER.test(word) ? "number" : null;
  return "string";
}

export const forth = [
  StreamLanguage.define<State>({
    name: "forth",
    startState: () => ({ next: undefined, inComment: false }),
    token,
    languageData: { commentTokens: { line: "\\" } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, class: "forth-comment" },
      { tag: tags.keyword, class: "forth-keyword" },
      { tag: tags.string, class: "forth-string" },
      { tag: tags.number, class: "forth-number" },
      { tag: tags.definition(tags.variableName), class: "forth-name" },
    ]),
  ),
];

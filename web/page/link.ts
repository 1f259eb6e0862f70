/** Links that carry a program: `#machine=NAME&code=TEXT`, and optionally `entry` and `mode`. */

export interface Link {
  code: string;
  machine?: string | undefined;
  entry?: string | undefined;
  mode?: string | undefined;
}

/** Unlike `URLSearchParams`, this leaves `+` alone. A stray `%` stands for itself. */
function unescaped(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (escapes) => {
    const bytes = escapes.split("%").slice(1);
    return new TextDecoder().decode(Uint8Array.from(bytes, (hex) => Number.parseInt(hex, 16)));
  });
}

/** Brackets and the like are escaped too, since chat programs end a link at them. */
function escaped(text: string): string {
  const percent = (byte: number) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return text.replace(/[^A-Za-z0-9-]+/g, (run) =>
    Array.from(new TextEncoder().encode(run), percent).join(""),
  );
}

export function parseLink(hash: string): Link | undefined {
  const parts = hash.replace(/^#/, "").split("&");
  const field = (name: keyof Link) => {
    const part = parts.find((part) => part.startsWith(`${name}=`));
    return part === undefined ? undefined : unescaped(part.slice(name.length + 1));
  };
  const [code, machine] = [field("code"), field("machine")];
  if (code === undefined && machine === undefined) return undefined;
  return { code: code ?? "", machine, entry: field("entry"), mode: field("mode") };
}

export function linkAddress({ machine, mode, entry, code }: Link): string {
  const fields = Object.entries({ machine, mode, entry, code });
  const parts = fields.flatMap(([name, value]) =>
    value === undefined ? [] : [`${name}=${escaped(value)}`],
  );
  return new URL(`#${parts.join("&")}`, location.href).href;
}

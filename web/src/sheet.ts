// All that the user has typed.

export const QUERY_FIELDS = [
  "given",
  "did",
  "ask",
  "constraint",
  "case",
  "of",
  "conflicts",
  "reasons",
] as const;

/** The options of `slanted output`. `conflicts` is "1" for `--conflicts`, and `reasons` for `--steps`. */
export type Query = Record<(typeof QUERY_FIELDS)[number], string>;

export interface Sheet {
  text: string;
  query: Query;
  /** The name of the file that it was opened from. */
  file: string | null;
}

/** The library's limit. A file or a link is not read further. */
export const MOST_BYTES: number = 8 << 20;
export const TOO_LONG = "it is past the limit of 8 MiB";

export function queryFrom(read: (field: keyof Query) => unknown): Query {
  const entry = (field: keyof Query): [string, string] => {
    const found: unknown = read(field);
    return [field, typeof found === "string" ? found : ""];
  };
  return Object.fromEntries(QUERY_FIELDS.map(entry)) as Query;
}

export function sheetOf(text: string, query: Partial<Query> = {}, file: string | null = null): Sheet {
  return { text, query: queryFrom((field) => query[field]), file };
}

/** Of what a browser has stored, which may be anything. */
export function storedSheet(stored: unknown): Sheet | null {
  const { text, query, file } = (stored ?? {}) as Partial<Sheet>;
  return typeof text === "string" ? sheetOf(text, query ?? {}, typeof file === "string" ? file : null) : null;
}

/** In all that a link holds. */
export function isSame(one: Sheet, other: Sheet): boolean {
  return one.text === other.text && QUERY_FIELDS.every((field) => one.query[field] === other.query[field]);
}

export function isBlank(text: string): boolean {
  return !/\S/.test(text);
}

/** What its `theory` line says. The library tells that only of a text without errors. */
export function declaredName(text: string): string | undefined {
  for (const [, name] of text.matchAll(/#.*|(?<!\S)theory[ \t]+([\p{L}\p{N}\p{M}_']{1,100})/gu)) {
    if (name !== undefined) return name;
  }
  return undefined;
}

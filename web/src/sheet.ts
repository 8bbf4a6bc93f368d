// All that the user has typed.

export const QUERY_FIELDS = ["given", "ask", "constraint", "of"] as const;

/** The options of `slanted output`. */
export type Query = Record<(typeof QUERY_FIELDS)[number], string>;

export interface Sheet {
  text: string;
  query: Query;
}

/** The library's limit. A file or a link is not read further. */
export const MOST_BYTES: number = 8 << 20;
export const TOO_LONG = "it is past the limit of 8 MiB";

export function queryFrom(read: (field: keyof Query) => unknown): Query {
  const value = (field: keyof Query): string => {
    const found: unknown = read(field);
    return typeof found === "string" ? found : "";
  };
  return { given: value("given"), ask: value("ask"), constraint: value("constraint"), of: value("of") };
}

export function sheetOf(text: string, query: Partial<Query> = {}): Sheet {
  return { text, query: queryFrom((field) => query[field]) };
}

// What the page and its workers tell each other. The types of the library are generated from wasm/src.

import type * as library from "../generated/types";

export type * from "../generated/types";

type LibraryEvent<Kind> = Extract<library.Event, { kind: Kind }>;

/** The library takes `{ export: {…} }` where the page has `{ kind: "export", … }`. */
type Tagged<Wrapped> = Wrapped extends unknown
  ? { [Kind in keyof Wrapped]: { kind: Kind } & Wrapped[Kind] }[keyof Wrapped]
  : never;

/** In UTF-8. */
export type Bytes = library.Place["bytes"];
export type Outline = LibraryEvent<"theory">;
export type Statement = LibraryEvent<"statement">;
export type Exported = LibraryEvent<"export">;
export type Question = library.Asked;

export function plainError(message: string, help: string | null = null): library.Diagnostic {
  return { severity: "error", message, help, file: null, marks: [], mends: [] };
}

export interface Zip extends Omit<library.Export, "files"> {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
  /** How many the export has. */
  files: number;
}

export type Task = Tagged<library.Task> | { kind: "decode"; bytes: Uint8Array } | { kind: "reference" };

export type Event =
  | Exclude<library.Event, LibraryEvent<"export" | "cancelled">>
  // The worker makes these itself.
  | ({ kind: "zip" } & Zip)
  | { kind: "decoded"; text: string }
  | ({ kind: "reference" } & library.Reference);

export type Order =
  | { kind: "load"; module: WebAssembly.Module }
  | { kind: "run"; text: string; task: Task }
  | { kind: "cancel" };

/** Each run ends with `idle`, cancelled or not, or with `crashed`, after which the worker is of no use. */
export type Reply = Event | { kind: "idle" } | { kind: "crashed"; cause: string };

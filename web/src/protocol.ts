// What the page and its workers tell each other. The tasks and events are those of wasm/src/events.rs.

export interface Formula {
  unicode: string;
  ascii: string;
  latex: string;
}

/** In UTF-8. */
export interface Bytes {
  start: number;
  end: number;
}

export interface Place {
  bytes: Bytes;
  line: number;
  column: number;
}

export interface Mend {
  lead: string;
  label: string;
  bytes: Bytes;
  text: string;
}

export interface Diagnostic {
  severity: "error" | "refusal" | "warning";
  message: string;
  help: string | null;
  file: string | null;
  marks: { place: Place; label: string }[];
  mends: Mend[];
}

export function plainError(message: string, help: string | null = null): Diagnostic {
  return { severity: "error", message, help, file: null, marks: [], mends: [] };
}

export type Refusable<T> = { found: T } | { refused: Diagnostic[] };

export interface Correspondence {
  is_rule: boolean;
  axioms: Formula[];
  conditions: Formula[];
  simplified: Formula[] | null;
  catalog: string[];
  no_inequality: string | null;
  warning: Diagnostic | null;
}

export interface Step {
  rule: string;
  formula: Formula;
}

export interface Derivation {
  roles: { variable: string; letter: string; restriction: Formula | null }[];
  steps: Step[];
}

export interface Run {
  inequality: Formula;
  order_type: [string, string][];
  dependencies: [string, string][];
  steps: Step[];
}

export interface Dual {
  conditions: Formula[];
  properties: { relation: string | null; name: string }[];
  warning: Diagnostic | null;
  derivation: Derivation | null;
  runs: Run[];
}

export interface Statement {
  name: string;
  place: Place | null;
  is_axiom: boolean;
  given: Formula[];
  algebra: Refusable<Correspondence>;
  space: Refusable<Dual>;
}

export interface Row {
  label: string;
  words: string;
  formulas: Formula[];
}

export interface Inference {
  pair: Formula;
  rule: string;
  premises: number[];
  cites: string[];
}

export interface Reason {
  rows: Row[];
  steps: Inference[];
}

export interface Question {
  given: string | null;
  asks: string[];
  constraint: string | null;
  of: string | null;
  steps: boolean;
}

export interface Family {
  norms: string[];
  output: Formula | null;
  fired: string[];
  by_cases: string[];
}

export interface Answer {
  term: Formula;
  obligatory: boolean | null;
  credulous: boolean | null;
  negatively_permitted: boolean | null;
  statically_permitted: boolean | null;
  permit: string | null;
  dynamically_permitted: boolean | null;
  protected_input: Formula | null;
  reasons: Reason[];
}

export interface Output {
  relation: string;
  logic: string;
  given: Formula;
  constraint: Formula | null;
  output: Formula | null;
  clash: string[] | null;
  families: Family[] | null;
  is_preferred: boolean;
  answers: Answer[];
  reasons: Reason[];
  notes: string[];
  warnings: string[];
}

export interface Countermodel {
  summary: string;
  is_the_only: boolean;
  rows: Row[];
  svg: string;
  diagram: { svg: string; key: string } | null;
}

export interface Verdict {
  name: string;
  place: Place | null;
  goal: Formula;
  finding:
    | { status: "proved"; needs: string[] | null }
    | ({ status: "refuted" } & Countermodel)
    | { status: "unknown" };
  uncertified: string | null;
  uncertified_detail: string | null;
  tried: { method: string; result: string }[];
  is_out_of_time: boolean;
  reasons: Reason[];
}

export interface Roll {
  count: number;
  /** Of those that will be answered. */
  names: string[];
}

export interface Outline {
  name: string;
  base: string;
  statements: Roll;
  goals: Roll;
  relations: string[];
  diagnostics: Diagnostic[];
}

export interface Entry {
  name: string;
  family: string;
  meaning: string;
  base: string;
  is_bundle: boolean;
  rules: string[];
  text: string;
}

export interface Described {
  entry: Entry;
  correspondents: string[];
  properties: string[];
}

export interface Spelling {
  text: string;
  symbol: string | null;
}

export interface Reference {
  entries: Described[];
  spellings: Spelling[];
}

export interface Omission {
  name: string;
  lack: "correspondence" | "space" | "verdict";
  cause: Diagnostic | null;
}

export interface Zip {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
  /** How many the export has. */
  files: number;
  diagnostics: Diagnostic[];
  omissions: Omission[];
}

export type Task =
  | { kind: "answer"; most: number; seconds: number; question: Question }
  | { kind: "derive"; algebra: string[]; space: string[] }
  | { kind: "export"; space: boolean; goals: boolean }
  | { kind: "decode"; bytes: Uint8Array }
  | { kind: "reference" };

export type Event =
  | { kind: "failed"; diagnostics: Diagnostic[] }
  | ({ kind: "theory" } & Outline)
  | ({ kind: "statement" } & Statement)
  | { kind: "output"; output: Refusable<Output>; is_wanted: boolean }
  | ({ kind: "verdict" } & Verdict)
  | { kind: "warnings"; diagnostics: Diagnostic[] }
  | { kind: "algebra_steps"; name: string; steps: Refusable<Derivation> }
  | { kind: "space_steps"; name: string; steps: Refusable<Dual> }
  // The worker makes these itself.
  | ({ kind: "zip" } & Zip)
  | { kind: "decoded"; text: string }
  | ({ kind: "reference" } & Reference);

export type Order =
  | { kind: "load"; module: WebAssembly.Module }
  | { kind: "run"; text: string; task: Task }
  | { kind: "cancel" };

/** Each run ends with `idle`, cancelled or not, or with `crashed`, after which the worker is of no use. */
export type Reply = Event | { kind: "idle" } | { kind: "crashed"; cause: string };

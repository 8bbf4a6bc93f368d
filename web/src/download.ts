// The button that downloads the exports, and the notice of what they lack.

import { explanation } from "./answers/parts";
import { type Child, counted, element, find, joined } from "./dom";
import { save, tell, warn } from "./notice";
import type { Job, Pool } from "./pool";
import type { Diagnostic, Event, Omission, Task, Zip } from "./protocol";

/** The heading of each kind of theorem, and the box that asks for it. */
const LACKS: [lack: Omission["lack"], heading: string, box: string | null][] = [
  ["correspondence", "No theorem, as the method refuses them:", null],
  ["verdict", "Goals with no theorem:", "also of the goals"],
  ["space", "No theorem on the space:", "also on the space"],
];

function located(diagnostic: Diagnostic): Child[] {
  const line: number | undefined = diagnostic.marks[0]?.place.line;
  return [line !== undefined && `line ${line}: `, ...explanation(diagnostic)];
}

function section(heading: string, items: Child[][]): Child[] {
  const list: HTMLElement = element("ul");
  for (const item of items) list.append(element("li", {}, item));
  return items.length > 0 ? [element("strong", {}, heading), list] : [];
}

function lacking(omissions: Omission[], box: string | null): Child[][] {
  const name = (omission: Omission): HTMLElement => element("b", {}, omission.name);
  const unasked: Child[] = joined(omissions.filter(({ cause }) => !cause).map(name), ", ");
  return [
    ...omissions.flatMap((omission) =>
      omission.cause ? [[name(omission), ", ", ...located(omission.cause)]] : [],
    ),
    ...(unasked.length > 0 ? [[...unasked, `, since “${box}” is not ticked`]] : []),
  ];
}

function report({ name, files, diagnostics, omissions }: Zip): void {
  const causes = new Set<string>(omissions.map(({ cause }) => JSON.stringify(cause)));
  const others: Diagnostic[] = diagnostics.filter((diagnostic) => !causes.has(JSON.stringify(diagnostic)));
  const notes: Child[] = [
    ...LACKS.flatMap(([kind, heading, box]) => {
      const ofKind: Omission[] = omissions.filter(({ lack }) => lack === kind);
      return section(heading, lacking(ofKind, box));
    }),
    ...section("Also note:", others.map(located)),
  ];
  const done = `${name}.zip has ${name}.spd, and ${counted(files, "file")} for Lean, Isabelle and TPTP.`;
  if (notes.length === 0) tell(done);
  else warn(done, notes);
}

function receive(event: Event): void {
  if (event.kind === "failed") warn(section("Nothing was exported.", event.diagnostics.map(located)));
  if (event.kind !== "zip") return;
  save(`${event.name}.zip`, new Blob([event.bytes], { type: "application/zip" }));
  report(event);
}

export class Download {
  private readonly trigger: HTMLButtonElement = find("download", HTMLButtonElement);
  private readonly label: string | null = this.trigger.textContent;
  private job: Job | null = null;

  constructor(pool: Pool, text: () => string) {
    const wanted = (id: string): boolean => find(id, HTMLInputElement).checked;
    this.trigger.disabled = false;
    this.trigger.addEventListener("click", ({ detail: clicks }) => {
      if (clicks > 1) return;
      if (this.job) return this.cancel();
      const task: Task = { kind: "export", space: wanted("with-space"), goals: wanted("with-goals") };
      this.job = pool.run(text(), task, { event: receive, done: () => this.end() });
      this.trigger.textContent = "Cancel the export";
    });
  }

  cancel(): void {
    if (!this.job) return;
    this.job.cancel();
    this.end();
    tell("The export was cancelled.");
  }

  private end(): void {
    this.job = null;
    this.trigger.textContent = this.label;
  }
}

// The button that downloads the exports.

import { explanation } from "./answers/parts";
import { counted, element, find } from "./dom";
import { save, tell, warn } from "./notice";
import type { Job, Pool } from "./pool";
import type { Diagnostic, Event, Task } from "./protocol";

const MOST_LISTED = 3;

function listed(diagnostics: Diagnostic[]): HTMLElement {
  const item = (diagnostic: Diagnostic): HTMLElement => {
    const line: number | undefined = diagnostic.marks[0]?.place.line;
    return element("li", {}, line !== undefined && `Line ${line}: `, explanation(diagnostic));
  };
  const more: HTMLElement | false = diagnostics.length > MOST_LISTED && element("li", {}, "and more");
  return element("ul", {}, diagnostics.slice(0, MOST_LISTED).map(item), more);
}

function receive(event: Event): void {
  if (event.kind === "failed") warn("Nothing was exported.", listed(event.diagnostics));
  if (event.kind !== "zip") return;
  save(`${event.name}.zip`, new Blob([event.bytes], { type: "application/zip" }));
  const done = `${event.name}.zip has ${counted(event.files, "file")} for Lean, Isabelle and TPTP.`;
  if (event.diagnostics.length === 0) tell(done);
  else warn(done, " Note:", listed(event.diagnostics));
}

export function setUpDownload(pool: Pool, text: () => string): void {
  const trigger: HTMLButtonElement = find("download", HTMLButtonElement);
  const label: string | null = trigger.textContent;
  const wanted = (id: string): boolean => find(id, HTMLInputElement).checked;
  let job: Job | null = null;
  const done = (): void => {
    job = null;
    trigger.textContent = label;
  };
  trigger.disabled = false;
  trigger.addEventListener("click", ({ detail: clicks }) => {
    if (clicks > 1) return;
    if (job) {
      job.cancel();
      return done();
    }
    const task: Task = { kind: "export", space: wanted("with-space"), goals: wanted("with-goals") };
    job = pool.run(text(), task, { event: receive, done });
    trigger.textContent = "Cancel the export";
  });
}

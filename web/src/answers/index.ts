// Answers the text as it is typed.

import { counted, element, find, onClick } from "../dom";
import type { Editor } from "../editor";
import type { Job, Pool } from "../pool";
import type { Diagnostic, Event, Outline, Place, Verdict } from "../protocol";
import type { QuestionForm } from "../question";
import { Deck, MOST_CARDS } from "./deck";
import { outputCards } from "./output";
import { explanations } from "./parts";
import { MOST_PROBLEMS, Problems } from "./problems";
import { diagnosticsOf, statementCard } from "./statement";
import { Steps } from "./steps";
import { verdictCard } from "./verdict";

/** With more goals than this, countermodels start folded. */
const MOST_UNFOLDED = 8;

type State = "working" | "done" | "stopped" | "failed";

interface Progress {
  outline: Outline | null;
  errors: number;
  verdicts: Record<Verdict["finding"]["status"], number>;
}

function summary({ outline, verdicts }: Progress): string {
  if (!outline) return "";
  const tally: string[] = Object.entries(verdicts).flatMap(([status, count]) =>
    count > 0 ? `${count} ${status}` : [],
  );
  return [`${outline.name}, on the base ${outline.base}`, tally.join(", ")].filter(Boolean).join(" · ");
}

export class Answers {
  /** Of the last text without errors. */
  theoryName = "Theory";
  private readonly pane: HTMLElement = find("answers", HTMLElement);
  private readonly seconds: HTMLSelectElement = find("seconds", HTMLSelectElement);
  private readonly caveats: HTMLElement = find("caveats", HTMLElement);
  private readonly output: HTMLElement = find("output", HTMLElement);
  private readonly statements: Deck;
  private readonly goals: Deck;
  private readonly steps: Steps;
  private readonly problems: Problems;
  private job: Job | null = null;

  constructor(
    private readonly pool: Pool,
    private readonly editor: Editor,
    private readonly form: QuestionForm,
  ) {
    const reveal = (place: Place): void => editor.reveal(place);
    this.statements = new Deck("statements", reveal);
    this.goals = new Deck("goals", reveal);
    this.steps = new Steps(pool);
    this.problems = new Problems(editor);
    this.seconds.addEventListener("change", () => this.update());
    onClick("stop", () => (this.pane.dataset.state === "working" ? this.stop() : this.update()));
  }

  /** For another theory. */
  clear(): void {
    this.steps.forget();
    this.statements.expect(0);
    this.goals.expect(0);
    this.output.replaceChildren();
    find("norms", HTMLElement).hidden = true;
    this.pane.scrollTop = 0;
  }

  update(): void {
    this.cancel();
    this.problems.restart();
    this.statements.age();
    this.goals.age();
    this.output.firstElementChild?.classList.add("stale");
    const text: string = this.editor.text;
    const progress: Progress = { outline: null, errors: 0, verdicts: { proved: 0, refuted: 0, unknown: 0 } };
    if (/^\s*$/.test(text.replace(/#.*/g, "")) && text.length < 10_000) {
      this.clear();
      this.problems.add([]);
      find("hint", HTMLElement).hidden = false;
      this.report("done", "");
      return;
    }
    this.report("working", null);
    this.job = this.pool.run(
      text,
      { kind: "answer", most: MOST_CARDS, seconds: Number(this.seconds.value), question: this.form.question },
      { event: (event) => this.receive(event, text, progress), done: () => this.finish(progress) },
    );
  }

  stop(): void {
    if (this.pane.dataset.state !== "working") return;
    this.cancel();
    this.settle();
    this.report("stopped", "Stopped before all was answered.");
  }

  private cancel(): void {
    this.job?.cancel();
    this.steps.cancel();
  }

  private settle(): void {
    this.statements.settle();
    this.goals.settle();
    this.output.querySelector(".stale")?.remove();
  }

  private receive(event: Event, text: string, progress: Progress): void {
    switch (event.kind) {
      case "failed":
        progress.errors += event.diagnostics.length;
        this.problems.add(event.diagnostics);
        return;
      case "theory":
        progress.outline = event;
        this.theoryName = event.name;
        this.statements.expect(event.statements);
        this.goals.expect(event.goals);
        this.problems.add(event.diagnostics);
        this.steps.derive(text);
        this.warn([]);
        find("hint", HTMLElement).hidden = event.statements + event.goals + event.relations.length > 0;
        find("norms", HTMLElement).hidden = event.relations.length === 0;
        this.form.offer(event.relations);
        break;
      case "statement":
        this.statements.deal(event, (title) => statementCard(title, event, this.steps));
        this.problems.add(diagnosticsOf(event));
        return;
      case "output":
        this.output.replaceChildren(outputCards(event.output, event.is_wanted));
        this.form.shown = event.is_wanted || "found" in event.output;
        this.form.mark("refused" in event.output ? event.output.refused : []);
        return;
      case "verdict":
        progress.verdicts[event.finding.status]++;
        this.goals.deal(event, (title) =>
          verdictCard(title, event, (progress.outline?.goals ?? 0) <= MOST_UNFOLDED),
        );
        break;
      case "warnings":
        this.warn(event.diagnostics);
    }
    this.report("working", summary(progress));
  }

  private warn(diagnostics: Diagnostic[]): void {
    this.caveats.replaceChildren(element("div", {}, explanations(diagnostics)));
    this.caveats.hidden = diagnostics.length === 0;
  }

  private finish(progress: Progress): void {
    const errors = `${counted(progress.errors, "error")}${progress.errors >= MOST_PROBLEMS ? " or more" : ""}`;
    if (progress.outline) this.settle();
    const pale: string = this.pane.querySelector(".stale") ? " The pale answers are out of date." : "";
    if (progress.errors === 0) this.report("done", summary(progress));
    else this.report("failed", progress.outline ? "An error stopped the work." : `${errors}.${pale}`);
  }

  private report(state: State, words: string | null): void {
    const status: HTMLElement = find("status", HTMLElement);
    this.pane.dataset.state = state;
    status.ariaBusy = String(state === "working");
    if (words !== null) status.textContent = words;
    find("stop", HTMLElement).textContent = state === "stopped" ? "Run again" : "Stop";
  }
}

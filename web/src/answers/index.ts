// Answers the text as it is typed.

import { counted, element, find, onClick } from "../dom";
import type { Editor } from "../editor";
import { save, warn } from "../notice";
import type { Job, Pool } from "../pool";
import type { Diagnostic, Event, Outline, Place, Roll, Verdict } from "../protocol";
import type { QuestionForm } from "../question";
import { compare } from "./comparison";
import { Deck, MOST_CARDS } from "./deck";
import { outputCards } from "./output";
import { explanations, type Unanswered, unansweredCard } from "./parts";
import { MOST_PROBLEMS, Problems } from "./problems";
import { diagnosticsOf, statementCard } from "./statement";
import { Steps } from "./steps";
import { type Setting, verdictCard } from "./verdict";

/** With more goals than this, countermodels start folded. */
const MOST_UNFOLDED = 8;
/** An answer that comes sooner than this is not shown as awaited. */
const PATIENCE_MS = 200;
const NONE: Roll = { count: 0, names: [] };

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
  private readonly pane: HTMLElement = find("answers", HTMLElement);
  private readonly seconds: HTMLSelectElement = find("seconds", HTMLSelectElement);
  private readonly caveats: HTMLElement = find("caveats", HTMLElement);
  private readonly output: HTMLElement = find("output", HTMLElement);
  private readonly statements: Deck;
  private readonly goals: Deck;
  private readonly steps: Steps;
  private readonly problems: Problems;
  private job: Job | null = null;
  /** The last that had no error. The cards are about it. */
  private answered = "";
  private patience: number | undefined;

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
    onClick("compare", () => compare(pool, this.answered, Number(this.seconds.value)));
    onClick("stop", () => (this.pane.dataset.state === "working" ? this.stop() : this.update()));
  }

  /** For another theory. */
  clear(): void {
    this.steps.forget();
    this.statements.expect(NONE);
    this.goals.expect(NONE);
    this.output.replaceChildren();
    this.problems.clear();
    for (const id of ["norms", "hint"]) find(id, HTMLElement).hidden = true;
    find("status", HTMLElement).textContent = "";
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
    this.steps.stop();
    if (this.pane.dataset.state !== "working") return;
    this.cancel();
    this.markRest("stopped");
    this.report("stopped", "Stopped before all was answered.");
  }

  private cancel(): void {
    this.job?.cancel();
    this.steps.cancel();
    clearTimeout(this.patience);
  }

  private markRest(state: Unanswered): void {
    this.statements.markRest(state);
    this.goals.markRest(state);
    const isAnswered: boolean = this.output.querySelector(":scope > :not(.stale, .unanswered)") !== null;
    if (find("norms", HTMLElement).hidden || isAnswered) return;
    this.output.replaceChildren(unansweredCard("output", state));
  }

  private unmark(): void {
    this.statements.unmark();
    this.goals.unmark();
    this.output.querySelector(".unanswered")?.remove();
    find("hint", HTMLElement).hidden = true;
  }

  private setting(goals: number): Setting {
    const allowMoreTime = (): void => {
      this.seconds.selectedIndex = Math.min(this.seconds.selectedIndex + 1, this.seconds.length - 1);
      this.update();
    };
    return {
      isUnfolded: goals <= MOST_UNFOLDED,
      withReasons: this.form.question.steps,
      allowMoreTime: this.seconds.selectedIndex < this.seconds.length - 1 ? allowMoreTime : null,
      saveDrawing: (goal) => this.saveDrawing(goal),
    };
  }

  /** The drawing with its caption is made only now. */
  private saveDrawing(goal: string): void {
    let svg = "";
    const event = (event: Event): void => {
      if (event.kind === "verdict" && event.finding.status === "refuted") svg = event.finding.svg;
    };
    const done = (): void => {
      if (svg) save(`${goal}.svg`, new Blob([svg], { type: "image/svg+xml" }));
      else warn(`No countermodel of ${goal} was found this time, so there is no drawing to save.`);
    };
    this.pool.run(
      this.answered,
      { kind: "draw", goal, seconds: Number(this.seconds.value) },
      { event, done },
    );
  }

  private receive(event: Event, text: string, progress: Progress): void {
    switch (event.kind) {
      case "failed":
        progress.errors += event.diagnostics.length;
        this.problems.add(event.diagnostics);
        return;
      case "theory":
        progress.outline = event;
        this.answered = text;
        this.patience = window.setTimeout(() => this.markRest("working"), PATIENCE_MS);
        this.statements.expect(event.statements);
        this.goals.expect(event.goals);
        find("compare", HTMLElement).hidden = event.goals.count < 2;
        this.problems.add(event.diagnostics);
        this.steps.derive(text);
        this.warn([]);
        find("hint", HTMLElement).hidden =
          event.statements.count + event.goals.count + event.relations.length > 0;
        find("norms", HTMLElement).hidden = event.relations.length === 0;
        if (event.relations.length === 0) this.output.replaceChildren();
        this.form.offer(event.relations, event.cases);
        break;
      case "statement":
        this.statements.deal(event, (title) => statementCard(title, event, this.steps));
        this.problems.add(diagnosticsOf(event));
        return;
      case "output":
        if (event.is_first) this.output.replaceChildren(element("div", {}));
        this.output.firstElementChild?.append(...outputCards(event.output, event.is_wanted));
        this.form.shown = event.is_wanted || "found" in event.output;
        this.form.mark("refused" in event.output ? event.output.refused : []);
        return;
      case "verdict": {
        progress.verdicts[event.finding.status]++;
        const setting: Setting = this.setting(progress.outline?.goals.count ?? 0);
        // The card is made again if its setting has changed.
        const item = { ...event, withReasons: setting.withReasons, hasMostTime: !setting.allowMoreTime };
        this.goals.deal(item, (title) => verdictCard(title, event, setting));
        break;
      }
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
    clearTimeout(this.patience);
    if (progress.outline) this.markRest("stopped");
    else this.unmark();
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

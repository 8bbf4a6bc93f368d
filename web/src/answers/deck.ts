// A list of cards, which stay on the page until the next run's cards take their places.

import { button, counted, element, find } from "../dom";
import type { Place, Roll } from "../protocol";
import { type Unanswered, unansweredBadge, unansweredCard } from "./parts";

/** Of statements, and of goals. */
export const MOST_CARDS = 1000;

interface Named {
  name: string;
  place: Place | null;
}

interface Card extends Named {
  element: HTMLElement;
  /** All that it shows; `null` if that is no answer. */
  content: string | null;
}

export class Deck {
  private cards: Card[] = [];
  private names: string[] = [];
  private dealt = 0;
  private readonly section: HTMLElement;
  private readonly list: HTMLElement = element("div");
  private readonly rest: HTMLElement = element("p", { class: "rest" });

  constructor(
    id: string,
    private readonly reveal: (place: Place) => void,
  ) {
    this.section = find(id, HTMLElement);
    this.section.append(this.list, this.rest);
  }

  /** From now on the cards are of an earlier text. */
  age(): void {
    for (const card of this.cards) card.element.classList.add("stale");
    this.dealt = 0;
  }

  expect({ count, names }: Roll): void {
    this.names = names;
    for (const card of this.cards.splice(names.length)) card.element.remove();
    this.section.hidden = count === 0;
    this.rest.textContent =
      count > MOST_CARDS
        ? `The page leaves out the last ${counted(count - MOST_CARDS, "answer")}; the command line gives all.`
        : "";
  }

  /** `fill` is called only if the card differs from the one that is there. */
  deal(item: Named, fill: (title: HTMLElement) => HTMLElement): void {
    const content: string = JSON.stringify(item, (key, value) => (key === "place" ? undefined : value));
    const old: Card | undefined = this.cards[this.dealt];
    if (old?.content === content) {
      old.place = item.place;
      old.element.classList.remove("stale");
      old.element.querySelector(".working")?.remove();
    } else {
      const reveal = (): void => void (card.place && this.reveal(card.place));
      const title: HTMLElement = element(
        "h3",
        {},
        button(item.name, { title: "Show it in the editor" }, reveal),
      );
      const card: Card = { name: item.name, place: item.place, element: fill(title), content };
      this.put(this.dealt, card);
    }
    this.dealt++;
  }

  /** Says so of each that has no answer yet. While the work goes on, its earlier answer stays, pale. */
  markRest(state: Unanswered): void {
    for (const [at, name] of [...this.names.entries()].slice(this.dealt)) {
      const old: Card | undefined = this.cards[at];
      if (state === "stopped" || old?.name !== name || old.content === null) {
        this.put(at, { name, place: null, element: unansweredCard(name, state), content: null });
      } else if (!old.element.querySelector(".working")) {
        old.element.querySelector("header")?.append(unansweredBadge(state));
      }
    }
  }

  /** For a text with errors, of which nothing is awaited. */
  unmark(): void {
    for (const mark of this.list.querySelectorAll(".unanswered, .working")) mark.remove();
    this.cards = this.cards.filter(({ content }) => content !== null);
    this.names = [];
    this.section.hidden = this.cards.length === 0;
  }

  private put(at: number, card: Card): void {
    const old: Card | undefined = this.cards[at];
    if (old) old.element.replaceWith(card.element);
    else this.list.append(card.element);
    this.cards[at] = card;
  }
}

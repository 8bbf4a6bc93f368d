// A list of cards, which stay on the page until the next run's cards take their places.

import { button, counted, element, find } from "../dom";
import type { Place } from "../protocol";

/** Of statements, and of goals. */
export const MOST_CARDS = 1000;

interface Named {
  name: string;
  place: Place | null;
}

interface Card {
  element: HTMLElement;
  /** All that it shows. */
  content: string;
  place: Place | null;
}

export class Deck {
  private cards: Card[] = [];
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
    for (const card of this.cards.slice(0, this.dealt)) card.element.classList.add("stale");
    this.dealt = 0;
  }

  expect(count: number): void {
    this.keep(Math.min(count, MOST_CARDS));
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
    } else {
      const reveal = (): void => void (card.place && this.reveal(card.place));
      const title: HTMLElement = element(
        "h3",
        {},
        button(item.name, { title: "Show it in the editor" }, reveal),
      );
      const card: Card = { element: fill(title), content, place: item.place };
      if (old) old.element.replaceWith(card.element);
      else this.list.append(card.element);
      this.cards[this.dealt] = card;
    }
    this.dealt++;
  }

  /** Removes the cards of earlier texts. */
  settle(): void {
    this.keep(this.dealt);
    this.section.hidden = this.dealt === 0;
  }

  private keep(count: number): void {
    for (const card of this.cards.splice(count)) card.element.remove();
  }
}

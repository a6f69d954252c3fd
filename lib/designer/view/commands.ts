import { FaultError } from '../../core/faults.js';
import { describeOwner, Refusal } from '../editing/refusal.js';
import { isFixed, spotForNew, spotToward, type Direction, type Spot } from '../editing/spots.js';
import { add, copy, move, readersOf, remove } from '../editing/structure.js';
import type { Item } from '../model/outline.js';
import type { Session } from '../model/session.js';
import type { State } from '../model/state.js';
import { configOf, type Entry } from '../palette/entries.js';
import { WORDS } from '../words.js';
import { labelOf } from './labels.js';
import type { Question } from './question.js';

/** What the commands need of the screen. */
export interface Screen {
  ask(question: Question): void;
  announce(text: string): void;
  /** The selection is about to be another field, even if at the same address. */
  reselecting(): void;
  focusOutline(): void;
  focusProperties(): void;
}

/** What the person can do with whole fields, by key, button or dragging alike. */
export class Commands {
  constructor(
    private readonly session: Session,
    private readonly screen: Screen,
  ) {}

  /** Whether the selected field can be copied or deleted. */
  get canChange(): boolean {
    const { state } = this.session;
    return !!state.item.parent?.container && !isFixed(state, state.item);
  }

  add(entry: Entry, given?: Spot): void {
    const { state } = this.session;
    const spot = given ?? spotForNew(state, entry.isPage);
    if (!spot) return;
    this.#apply(add(state, spot, configOf(entry, state.page.say)), WORDS.added);
    this.screen.focusProperties();
  }

  step(direction: Direction): void {
    const { state } = this.session;
    const spot = spotToward(state, direction);
    if (spot) this.move(state.item, spot);
  }

  move(item: Item, spot: Spot): void {
    const { state } = this.session;
    const { say } = state.page;
    const field = labelOf(item, say);
    try {
      const { next, doubts } = move(state, item, spot);
      const run = (): void => this.#apply(next, WORDS.moved);
      if (doubts.length)
        this.screen.ask({
          title: say(WORDS.askMove, { field }),
          points: doubts,
          goAhead: { caption: say(WORDS.moveAnyway), run },
        });
      else run();
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof FaultError)) throw error;
      this.screen.ask({ title: say(WORDS.cannotMove, { field }), points: [error.message] });
    }
  }

  copy(): void {
    const { state } = this.session;
    if (this.canChange) this.#apply(copy(state, state.item), WORDS.added);
  }

  remove(): void {
    if (!this.canChange) return;
    const { state } = this.session;
    const { item, page } = state;
    const field = labelOf(item, page.say);
    const run = (): void => {
      this.screen.reselecting();
      this.session.apply(remove(state, item));
      this.screen.announce(page.say(WORDS.removed, { field }));
      this.screen.focusOutline();
    };
    const points = [...new Set(readersOf(state, item).map((owner) => describeOwner(owner, page.say)))];
    if (!points.length) return run();
    const goAhead = { caption: page.say(WORDS.removeAnyway), run };
    this.screen.ask({
      title: page.say(WORDS.askRemove, { field }),
      lead: page.say(WORDS.isRead),
      points,
      goAhead,
    });
  }

  #apply(next: State, message: string): void {
    const { item, page } = next;
    const parent = item.parent ?? item;
    this.screen.reselecting();
    this.session.apply(next);
    const params = {
      field: labelOf(item, page.say),
      holder: labelOf(parent, page.say),
      position: parent.children.indexOf(item) + 1,
    };
    this.screen.announce(page.say(message, params));
  }
}

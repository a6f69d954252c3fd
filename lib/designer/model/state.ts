import type { MigrationStep } from '../../core/definition/config.js';
import { moveStep, withMigration } from '../../versions/migration/history.js';
import { staysInItem, type Move } from '../../versions/paths.js';
import type { Address } from '../../versions/written/access.js';
import type { Page } from '../page.js';
import { Outline, type Item } from './outline.js';
import { Stored } from './stored.js';

/** One version of the work. An edit gives another, so undo has only to go back to this. */
export class State {
  #outline: Outline | undefined;

  constructor(
    readonly page: Page,
    readonly definition: unknown,
    readonly stored: Stored,
    readonly selected: Address,
  ) {}

  static load(page: Page, definition: unknown): State {
    const outline = new Outline(definition, page);
    // A form with fixed fields has nothing of its own to edit.
    const first = page.hasFixedFields ? outline.root.children[0] : undefined;
    const state = new State(page, definition, Stored.of(outline.fields), first?.address ?? []);
    state.#outline = outline;
    return state;
  }

  get outline(): Outline {
    this.#outline ??= new Outline(this.definition, this.page);
    return this.#outline;
  }

  /** The same without what was worked out from it, which a long history should not hold on to. */
  get bare(): State {
    return new State(this.page, this.definition, this.stored, this.selected);
  }

  get item(): Item {
    return this.outline.nearest(this.selected);
  }

  with(changes: Partial<Pick<State, 'page' | 'definition' | 'stored' | 'selected'>>): State {
    const {
      page = this.page,
      definition = this.definition,
      stored = this.stored,
      selected = this.selected,
    } = changes;
    const state = new State(page, definition, stored, selected);
    if (definition === this.definition && page === this.page) state.#outline = this.#outline;
    return state;
  }

  /** Each gets a version of its own, since the page may have saved the one before. */
  withSteps(steps: readonly MigrationStep[]): State {
    const isRecorded = steps.length > 0 && !this.page.hasFixedFields;
    return isRecorded ? this.with({ definition: withMigration(this.definition, steps) }) : this;
  }

  /** Records the moves of the values that records may have. */
  withMoves(moves: readonly Move[]): State {
    const needed = moves.filter((move) => this.stored.has(move.from) && staysInItem(move));
    return this.with({ stored: this.stored.afterMoves(needed) }).withSteps(needed.map(moveStep));
  }
}

import type { Address } from '../../versions/written/access.js';
import type { Page } from '../page.js';
import { State } from './state.js';

/** The work on one definition, with its history. */
export class Session {
  #state: State;
  #past: State[] = [];
  #future: State[] = [];
  /** Names the run of typing that the next edit may join. */
  #run: string | undefined;

  /** `onChange` hears of all that must be drawn, and is told whether the person has changed the definition. */
  constructor(
    page: Page,
    readonly loaded: unknown,
    private readonly onChange: (isEdit: boolean) => void,
  ) {
    this.#state = State.load(page, loaded);
  }

  get state(): State {
    return this.#state;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  setPage(page: Page): void {
    this.#state = this.#state.with({ page });
  }

  select(selected: Address): void {
    if (selected.join() === this.#state.selected.join()) return;
    this.endRun();
    this.#state = this.#state.with({ selected });
    this.onChange(false);
  }

  /** Edits with the same `run` are one step to undo. */
  apply(next: State, run?: string): void {
    if (next.definition === this.#state.definition) return;
    if (run === undefined || run !== this.#run) this.#past.push(this.#state.bare);
    this.#future = [];
    this.#run = run;
    this.#state = next;
    this.onChange(true);
  }

  endRun(): void {
    this.#run = undefined;
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  #travel(from: State[], to: State[]): void {
    const state = from.pop();
    if (!state) return;
    to.push(this.#state.bare);
    this.endRun();
    this.#state = state.with({ page: this.#state.page });
    this.onChange(true);
  }
}

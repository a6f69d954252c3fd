import { focusables, focusedNear } from '../elements.js';
import { Lifetime } from '../lifetime.js';

/** A list whose last entries have yet to be drawn. */
export interface Backlog {
  /** Holds the place of those entries. */
  readonly gap: HTMLElement;
  /** Draws the next few. */
  drawMore(): void;
}

const SLICE_MS = 6;

const precedes = (one: Node, other: Node): boolean =>
  !!(one.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING);

/** Whether any of it is within a screen of what is in sight. */
function isNearSight(gap: HTMLElement): boolean {
  const { top, bottom } = gap.getBoundingClientRect();
  return bottom > top && top < 2 * innerHeight && bottom > -innerHeight;
}

/** Draws what long lists have put off: in slices that leave typing smooth, and at once when someone would miss it. */
export class Pacer {
  readonly #backlogs = new Set<Backlog>();
  /** Lasts while anything is left to draw. */
  #work: Lifetime | undefined;

  constructor(
    private readonly element: HTMLElement,
    /** Runs drawing as the host needs it run. */
    private readonly act: (work: () => void) => void,
  ) {}

  get hasBacklog(): boolean {
    return this.#backlogs.size > 0;
  }

  add(backlog: Backlog): void {
    this.#backlogs.add(backlog);
    this.#work ??= this.#start();
  }

  remove(backlog: Backlog): void {
    this.#backlogs.delete(backlog);
    if (this.#backlogs.size) return;
    this.#work?.end();
    this.#work = undefined;
  }

  /** Draws, in the order of the page, for as long as there is a gap that `isDue` takes. */
  drawWhile(isDue: (gap: HTMLElement) => boolean): void {
    const next = (): Backlog | undefined =>
      [...this.#backlogs].sort((a, b) => (precedes(a.gap, b.gap) ? -1 : 1)).find(({ gap }) => isDue(gap));
    if (!next()) return;
    this.act(() => {
      for (let backlog = next(); backlog; backlog = next()) backlog.drawMore();
    });
  }

  finish(): void {
    this.drawWhile(() => true);
  }

  #start(): Lifetime {
    const work = new Lifetime();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const drawSlice = (): void => {
      const end = performance.now() + SLICE_MS;
      this.drawWhile(() => performance.now() < end);
      if (!work.hasEnded) timer = setTimeout(drawSlice);
    };
    // The first slice waits until the first rows are painted, which a hidden page never does.
    const frame = requestAnimationFrame(() => (timer ??= setTimeout(drawSlice)));
    if (document.hidden) timer = setTimeout(drawSlice);
    this.element.classList.add('dtf-drawing');
    work.add(() => {
      cancelAnimationFrame(frame);
      clearTimeout(timer);
      this.element.classList.remove('dtf-drawing');
    });
    work.listen(window, 'beforeprint', () => this.finish());
    work.listen(window, 'keydown', (event: KeyboardEvent) => this.#onKey(event), true);
    // A scroll event does not leave a shadow root.
    for (const root of new Set([document, this.element.getRootNode()]))
      work.listen(root, 'scroll', () => this.#fillSight(), true);
    return work;
  }

  /** Measuring costs a layout, so each round draws twice as much as the one before. */
  #fillSight(): void {
    for (let times = 1; ; times *= 2) {
      const near = [...this.#backlogs].find(({ gap }) => isNearSight(gap));
      if (!near) return;
      let left = times;
      this.drawWhile((gap) => gap === near.gap && left-- >= 0);
    }
  }

  #onKey({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): void {
    const opensFind = key === 'F3' || ((ctrlKey || metaKey) && /^[fg]$/i.test(key));
    if (opensFind) this.finish();
    else if (key === 'Tab') this.drawWhile((gap) => this.#wouldTabOver(gap, shiftKey));
  }

  #wouldTabOver(gap: HTMLElement, goesBack: boolean): boolean {
    const from = focusedNear(this.element) ?? document.body;
    // With the focus on nothing, the key starts from wherever the person last clicked.
    if (from === document.body) return goesBack;
    const [first, last] = goesBack ? [gap, from] : [from, gap];
    const isBetween = (stop: HTMLElement): boolean =>
      precedes(first, stop) && precedes(stop, last) && stop.checkVisibility();
    const scope = this.element.contains(from) ? this.element : document.body;
    return precedes(first, last) && !focusables(scope).some(isBetween);
  }
}

import { NONE } from '../data/access.js';
import { withItem } from '../data/grouping.js';
import type { Fault } from '../faults.js';
import type { Report, Stage } from './findings.js';
import type { FieldNode } from './node.js';
import { NodeQueue } from './queue.js';

type Listener = () => void;

interface Collector {
  add(stop: () => void): void;
}

/** Collects the fields that have changed, so that each is checked once and its listeners hear once. */
export class Changes {
  readonly #unchecked = new NodeQueue();
  readonly #unheard = new NodeQueue();
  readonly #listeners = new Map<FieldNode, readonly Listener[]>();
  readonly #onFault: (fault: Fault) => void;
  /** Takes the way to end each subscription that is made while `collecting` runs. */
  #collector: Collector | undefined;
  #version = 0;

  constructor(onFault: (fault: Fault) => void) {
    this.#onFault = onFault;
  }

  /** Grows with everything that a listener may want to hear of. */
  get version(): number {
    return this.#version;
  }

  get hasUnchecked(): boolean {
    return this.#unchecked.size > 0;
  }

  /** Something that its rules read has changed. */
  mark(node: FieldNode): void {
    this.#unchecked.add(node);
    this.announce(node);
  }

  /** Something has changed that no rule reads. */
  announce(node: FieldNode): void {
    this.#version++;
    if (!this.#unheard.has(node) && this.#listeners.has(node)) this.#unheard.add(node);
  }

  /** For what a field tells of all that is in it, such as whether a message shows there. */
  announceLineage(node: FieldNode): void {
    for (let step: FieldNode | undefined = node; step; step = step.parent) this.announce(step);
  }

  report(node: FieldNode, source: unknown, report: Report): boolean {
    const isNews = node.findings.setReport(source, report);
    if (isNews) this.mark(node);
    return isNews;
  }

  fail(node: FieldNode, stage: Stage, fault: Fault | undefined): void {
    if (!node.findings.setFault(stage, fault)) return;
    this.mark(node);
    if (fault) this.#onFault(fault);
  }

  discardTyping(node: FieldNode): void {
    node.activity.discardTyping();
    this.mark(node);
  }

  /** Lets a field show its messages, or hides them again. */
  setTouched(node: FieldNode, isTouched: boolean): void {
    if (node.activity.isTouched === isTouched) return;
    node.activity.setTouched(isTouched);
    if (node.findings.errors.length || node.children.length) this.announceLineage(node);
    else this.announce(node);
  }

  checkEach(check: (node: FieldNode) => void): void {
    const checkOne = (node: FieldNode): void => {
      check(node);
      this.#unchecked.delete(node);
    };
    while (this.hasUnchecked) this.#unchecked.forEach(checkOne);
  }

  subscribe(node: FieldNode, listener: Listener): () => void {
    if (!node.isRemoved) this.#listeners.set(node, withItem(this.#listenersOf(node), listener));
    const stop = (): void => {
      const listeners = this.#listenersOf(node);
      const at = listeners.indexOf(listener);
      if (at >= 0) this.#listeners.set(node, listeners.toSpliced(at, 1));
    };
    this.#collector?.add(stop);
    return stop;
  }

  /** Runs `work`, and hands over the way to end each subscription that it makes. */
  collecting<T>(collector: Collector | undefined, work: () => T): T {
    const outer = this.#collector;
    this.#collector = collector;
    try {
      return work();
    } finally {
      this.#collector = outer;
    }
  }

  /** One listener that throws does not keep the news from the others. */
  notify(onError: (error: unknown) => void): void {
    const tell = (node: FieldNode): void => {
      this.#unheard.delete(node);
      for (const listener of this.#listenersOf(node)) {
        try {
          if (this.#listenersOf(node).includes(listener)) listener();
        } catch (error) {
          onError(error);
        }
      }
    };
    while (this.#unheard.size) this.#unheard.forEach(tell);
  }

  forget(node: FieldNode): void {
    this.#listeners.delete(node);
    this.mark(node);
  }

  #listenersOf(node: FieldNode): readonly Listener[] {
    return this.#listeners.get(node) ?? NONE;
  }
}

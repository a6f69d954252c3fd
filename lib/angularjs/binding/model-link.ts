import { NONE, type Bag } from '../../core/data/access.js';
import type { Report } from '../../core/fields/findings.js';
import { reportOwnRules, withdrawOwnRules, wordingOf } from '../../dom/binding/own-rules.js';
import type { Site } from '../../dom/drawing/stage.js';
import { knowsRule, parserOf, rename, type Model } from '../internals.js';

export type Validity = boolean | null | undefined;

/** The key under which a controller is pending. */
export const PENDING = 'dynamicForm';

/** Tells a controller of the rules that are broken now, and withdraws those that no longer are. */
export function tellRules(
  before: readonly string[],
  now: readonly string[],
  tell: (rule: string, state: Validity) => void,
): void {
  for (const rule of before) if (!now.includes(rule)) tell(rule, null);
  for (const rule of now) tell(rule, rule === PENDING ? undefined : false);
}

/** Shows a field's errors and name on an ngModel controller, and the controller's own objections on the field. */
export class ModelLink {
  /** What the control's own validators object to, or have yet to answer. */
  #verdicts: Map<string, false | undefined> | undefined;
  #mirrored: readonly string[] = NONE;
  #keys: unknown;

  constructor(
    private readonly site: Site,
    private readonly model: Model,
    private readonly native: Model,
    /** The control's attributes, which hold the limits of its validators. */
    private readonly limits: Bag | undefined,
  ) {
    this.#keys = site.node.place.fullKeys;
  }

  update(): void {
    const { site, model } = this;
    const { findings, place } = site.node;
    if (place.fullKeys !== this.#keys && site.field.name !== model.$name) rename(model, site.field.name);
    this.#keys = place.fullKeys;
    // One control may edit a whole list, and then its items' errors are its own.
    const errors = site.node.children.length ? [...findings.errors, ...site.field.errors] : findings.errors;
    if (!errors.length && !findings.isPending && !this.#mirrored.length) return;
    const rules = errors.map(({ rule }) => rule);
    if (findings.isPending && !this.#verdicts?.size) rules.push(PENDING);
    tellRules(this.#mirrored, rules, (rule, state) => this.#verdicts?.has(rule) || this.#tell(rule, state));
    this.#mirrored = rules;
  }

  /** Hears the control's own validators, so that they count in the field's messages. */
  setValidity(rule: string, state: Validity): void {
    const { model, site } = this;
    // Every render withdraws the parser's verdict, though there mostly is none.
    if (state === null && !knowsRule(model, rule)) return;
    this.#tell(rule, state);
    if (rule === parserOf(model)) return;
    if (state === false || state === undefined) {
      this.#verdicts ??= new Map();
      this.#verdicts.set(rule, state);
    } else if (!this.#verdicts?.delete(rule)) {
      if (this.#mirrored.includes(rule)) this.update();
      return;
    }
    reportOwnRules(site, this, this.#report());
  }

  destroy(): void {
    withdrawOwnRules(this.site, this);
  }

  #tell(rule: string, state: Validity): void {
    this.native.$setValidity.call(this.model, rule, state!);
  }

  #report(): Report {
    const verdicts = [...this.#verdicts!];
    const broken = verdicts.filter(([, verdict]) => verdict === false);
    if (verdicts.length && !broken.length) return 'pending';
    return broken.map(([rule]) => ({ rule, wording: wordingOf(rule) ?? rule, limit: this.limits?.[rule] }));
  }
}

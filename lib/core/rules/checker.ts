import { isBlank } from '../data/access.js';
import { equal } from '../data/compare.js';
import type { Issue } from '../kinds/kind.js';
import type { FormState } from '../state/form-state.js';
import { NONE, type FieldError, type FieldNode } from '../state/node.js';
import { builtInIssues } from './built-in.js';
import { ExternalIssues } from './external.js';
import { runValidators } from './validators.js';
import { toError } from './wording.js';

/** Keeps each field's errors right, looking only at the fields that have changed. */
export class Checker {
  readonly stale = new Set<FieldNode>();
  readonly flagged = new Set<FieldNode>();
  readonly external: ExternalIssues;
  private readonly waiting = new Set<FieldNode>();
  /** Fields with named validators, which may read any of the data. */
  private readonly dependent = new Set<FieldNode>();
  private dataStamp = 0;
  private list: readonly FieldError[] | undefined = NONE;
  private callbacks: (() => void)[] = [];

  constructor(private readonly form: FormState) {
    this.external = new ExternalIssues(form);
  }

  get pending(): boolean {
    return this.waiting.size > 0 || this.external.pending;
  }

  /** In the order of the form. The same array for as long as nothing changes, so that it can be watched. */
  get errors(): readonly FieldError[] {
    if (!this.list) {
      const errors: FieldError[] = (this.list = []);
      if (this.flagged.size)
        this.form.root.walk((node) => node.errors.forEach((error) => errors.push(error)));
    }
    return this.list;
  }

  /** Calls back once no answer is outstanding. */
  whenSettled(callback: () => void): void {
    if (this.pending) this.callbacks.push(callback);
    else callback();
  }

  /** A check that could not be made gets another try. */
  retryFailed(): void {
    for (const node of this.flagged) {
      for (const [rule, { issue }] of node.checks ?? NONE) {
        if (issue?.wording === 'checkFailed' && node.checks!.delete(rule)) this.form.invalidate(node);
      }
    }
  }

  run(): void {
    const { form, stale } = this;
    if (this.dataStamp !== form.root.stamp) for (const node of this.dependent) stale.add(node);
    this.dataStamp = form.root.stamp;
    this.external.update();
    for (const node of stale) this.check(node);
    stale.clear();
    if (this.callbacks.length && !this.pending) for (const callback of this.callbacks.splice(0)) callback();
  }

  private check(node: FieldNode): void {
    const { spec, draft } = node;
    const live = !node.disposed && node.visible && !node.fault;
    let issues: Issue[] = [];
    let pending = live && !!node.remote?.page.loading && !spec.kind.searches;
    if (live) {
      if (draft) issues = [draft.problem];
      else if (!node.dormant) issues = builtInIssues(node);
      if (spec.rules.validators && !issues.length && !isBlank(node.value)) {
        for (const check of runValidators(node)) {
          if (check.issue) issues.push(check.issue);
          pending ||= !!check.pending;
        }
      }
      // A schema or a control that objects to a missing or unreadable value would only say it again.
      const said = issues.some(({ rule }) => /^(required|type|parse)$/.test(rule));
      for (const [source, reported] of node.reports ?? NONE) {
        pending ||= !reported;
        for (const issue of reported ?? NONE) {
          const repeats =
            said ||
            issues.some(({ rule }) => rule.toLowerCase() === issue.rule.toLowerCase() && rule !== 'schema');
          // What the server assigns, such as an id, cannot be there yet.
          const early = issue.rule === 'required' && node.readOnly && this.form.settings.mode === 'create';
          if (source === 'server' || !(repeats || early)) issues.push(issue);
        }
      }
    }
    toggle(this.dependent, node, live && !!spec.rules.validators);
    toggle(this.waiting, node, pending);
    toggle(this.flagged, node, issues.length > 0);

    const errors = issues.length ? issues.map((issue) => toError(node, issue)) : NONE;
    const same = equal(errors, node.errors);
    if (!same) {
      node.errors = errors;
      this.list = undefined;
    }
    if (!same || pending !== node.pending) this.form.invalidate(node);
    node.pending = pending;
  }
}

function toggle<T>(set: Set<T>, item: T, member: boolean): void {
  if (member) set.add(item);
  else if (set.size) set.delete(item);
}

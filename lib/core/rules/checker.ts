import { isBlank, NONE } from '../data/access.js';
import { toggle } from '../data/grouping.js';
import type { Changes } from '../fields/changes.js';
import { SERVER } from '../fields/findings.js';
import type { FieldNode } from '../fields/node.js';
import type { Issue } from '../kinds/kind.js';
import { builtInIssues } from './built-in.js';
import type { FieldError } from './field-error.js';
import type { Surroundings } from './surroundings.js';
import { NamedValidators } from './validators.js';
import { toError } from './wording.js';

interface Verdict {
  issues: Issue[];
  isPending: boolean;
}

const SAYS_IT_ALL = /^(required|type|parse)$/;

/** Keeps each field's errors right, looking only at the fields that have changed. */
export class Checker {
  readonly #flagged = new Set<FieldNode>();
  readonly #waiting = new Set<FieldNode>();
  /** Fields with named validators, which may read any of the data. */
  readonly #readingAll = new Set<FieldNode>();
  #recordVersion = 0;
  #errors: readonly FieldError[] | undefined = NONE;
  readonly #validators: NamedValidators;

  constructor(
    private readonly root: FieldNode,
    private readonly form: Surroundings,
    private readonly changes: Changes,
    onAnswer: () => void,
  ) {
    this.#validators = new NamedValidators(form, (node) => {
      changes.mark(node);
      onAnswer();
    });
  }

  /** The fields that have an error, shown or not. */
  get flagged(): ReadonlySet<FieldNode> {
    return this.#flagged;
  }

  get isPending(): boolean {
    return this.#waiting.size > 0;
  }

  /** In the order of the form. The same array for as long as nothing changes, so that it can be watched. */
  get errors(): readonly FieldError[] {
    if (!this.#errors) {
      const errors: FieldError[] = [];
      if (this.#flagged.size)
        this.root.walk((node) => node.findings.errors.forEach((one) => errors.push(one)));
      this.#errors = errors;
    }
    return this.#errors;
  }

  /** A check that could not be made gets another try. */
  retryFailed(): void {
    for (const node of this.#flagged) if (this.#validators.forgetFailures(node)) this.changes.mark(node);
  }

  run(): void {
    const { version } = this.root.place;
    if (version !== this.#recordVersion) for (const node of this.#readingAll) this.changes.mark(node);
    this.#recordVersion = version;
    this.changes.checkEach((node) => this.#check(node));
  }

  #check(node: FieldNode): void {
    const counts = !node.isRemoved && node.conditions.visible && !node.fault;
    const { issues, isPending } = counts ? this.#judge(node) : { issues: NONE, isPending: false };
    toggle(this.#readingAll, node, counts && !!node.spec.rules.validators);
    toggle(this.#waiting, node, isPending);
    toggle(this.#flagged, node, issues.length > 0);
    const before = node.findings.errors;
    const errors = issues.length ? issues.map((issue) => toError(node, issue, this.form.language)) : NONE;
    const isNews = node.findings.setVerdict(errors, isPending);
    if (before !== node.findings.errors) this.#errors = undefined;
    // With the same errors too, an edit can change whether they show.
    if (isNews || errors.length) this.changes.announceLineage(node);
  }

  #judge(node: FieldNode): Verdict {
    const { spec, activity, conditions, place } = node;
    const verdict: Verdict = { issues: [], isPending: this.form.awaitsOptions(node) };
    if (activity.draft) verdict.issues = [activity.draft.problem];
    else if (!conditions.inAbsentObject) verdict.issues = builtInIssues(node, this.form);
    if (spec.rules.validators && !verdict.issues.length && !isBlank(place.value)) {
      for (const { issue, isPending } of this.#validators.run(node)) {
        if (issue) verdict.issues.push(issue);
        verdict.isPending ||= !!isPending;
      }
    }
    this.#addReports(node, verdict);
    return verdict;
  }

  #addReports(node: FieldNode, verdict: Verdict): void {
    const { issues } = verdict;
    // A schema or a control that objects to a missing or unreadable value would only say it again.
    const isAllSaid = issues.some(({ rule }) => SAYS_IT_ALL.test(rule));
    for (const [source, report] of node.findings.reports) {
      if (report === 'pending') verdict.isPending = true;
      else
        for (const issue of report)
          if (source === SERVER || (!isAllSaid && this.#isNews(node, issue, issues))) issues.push(issue);
    }
  }

  #isNews(node: FieldNode, issue: Issue, known: readonly Issue[]): boolean {
    const name = issue.rule.toLowerCase();
    const repeats = name !== 'schema' && known.some(({ rule }) => rule.toLowerCase() === name);
    // What the server assigns, such as an id, cannot be there yet.
    const isEarly = name === 'required' && node.conditions.readOnly && this.form.settings.mode === 'create';
    return !repeats && !isEarly;
  }
}

import { isBlank, NONE } from '../data/access.js';
import { toggle } from '../data/grouping.js';
import type { Changes } from '../fields/changes.js';
import { FILES, SERVER, UPLOADING } from '../fields/findings.js';
import type { FieldNode } from '../fields/node.js';
import type { Issue } from '../kinds/kind.js';
import { builtInIssues, failedChecks } from './built-in.js';
import type { FieldError } from './field-error.js';
import { Listing } from './listing.js';
import { Repeats } from './repeats.js';
import type { Surroundings } from './surroundings.js';
import { NamedValidators } from './validators.js';
import { toError } from './wording.js';

interface Verdict {
  issues: Issue[];
  isPending: boolean;
}

const saysItAll = ({ rule }: Issue): boolean => ['required', 'type', 'parse'].includes(rule);

/** Keeps each field's errors right, looking only at the fields that have changed. */
export class Checker {
  readonly #errors: Listing;
  readonly #warnings: Listing;
  readonly #repeats: Repeats;
  readonly #waiting = new Set<FieldNode>();
  /** Fields with named validators, which may read any of the data. */
  readonly #readingAll = new Set<FieldNode>();
  #recordVersion = 0;
  readonly #validators: NamedValidators;

  constructor(
    private readonly root: FieldNode,
    private readonly form: Surroundings,
    private readonly changes: Changes,
    onAnswer: () => void,
  ) {
    this.#errors = new Listing(root, ({ findings }) => findings.errors);
    this.#warnings = new Listing(root, ({ findings }) => findings.warnings);
    this.#repeats = new Repeats(form, changes);
    this.#validators = new NamedValidators(form, (node) => {
      changes.mark(node);
      onAnswer();
    });
  }

  /** The fields that have an error, shown or not. */
  get flagged(): ReadonlySet<FieldNode> {
    return this.#errors.fields;
  }

  get isPending(): boolean {
    return this.#waiting.size > 0;
  }

  get errors(): readonly FieldError[] {
    return this.#errors.all;
  }

  get warnings(): readonly FieldError[] {
    return this.#warnings.all;
  }

  /** A check that could not be made gets another try. */
  retryFailed(): void {
    for (const node of this.flagged) if (this.#validators.forgetFailures(node)) this.changes.mark(node);
  }

  run(): void {
    const { version } = this.root.place;
    if (version !== this.#recordVersion) for (const node of this.#readingAll) this.changes.mark(node);
    this.#recordVersion = version;
    this.changes.checkEach((node) => this.#check(node));
  }

  #check(node: FieldNode): void {
    this.#repeats.noteChange(node);
    this.#repeats.update(node);
    const counts = !node.isRemoved && node.conditions.visible && !node.fault;
    const { issues, isPending } = counts ? this.#judge(node) : { issues: NONE, isPending: false };
    toggle(this.#readingAll, node, counts && !!node.spec.rules.validators);
    toggle(this.#waiting, node, isPending);
    const { findings, conditions } = node;
    const { errors, warnings } = findings;
    const isWarned =
      counts && conditions.failedChecks && !conditions.inAbsentObject && !issues.some(saysItAll);
    const doubts = isWarned ? failedChecks(node, this.form, 'warning') : NONE;
    const isNews = findings.setVerdict(this.#word(node, issues), this.#word(node, doubts), isPending);
    if (errors !== findings.errors) this.#errors.update(node);
    if (warnings !== findings.warnings) this.#warnings.update(node);
    // With the same errors too, an edit can change whether they show.
    if (isNews || issues.length) this.changes.announceLineage(node);
  }

  #word(node: FieldNode, issues: readonly Issue[]): readonly FieldError[] {
    return issues.length ? issues.map((issue) => toError(node, issue, this.form.language)) : NONE;
  }

  #judge(node: FieldNode): Verdict {
    const { spec, activity, conditions, findings, place } = node;
    const verdict: Verdict = { issues: [], isPending: this.form.awaitsOptions(node) };
    if (activity.draft) verdict.issues = [activity.draft.problem];
    else if (!conditions.inAbsentObject) verdict.issues = builtInIssues(node, this.form);
    // A file that is on its way, or whose failure is shown, is not missing as well.
    if (verdict.issues.length && (findings.reportOf(UPLOADING) ?? findings.reportOf(FILES)))
      verdict.issues = verdict.issues.filter(({ rule }) => rule !== 'required' && rule !== 'minItems');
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
    const isAllSaid = issues.some(saysItAll);
    for (const [source, report] of node.findings.reports) {
      if (report === 'pending') verdict.isPending = true;
      else
        for (const issue of report)
          if (source === SERVER || source === FILES || (!isAllSaid && this.#isNews(node, issue, issues)))
            issues.push(issue);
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

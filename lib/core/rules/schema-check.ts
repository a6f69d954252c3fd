import { isThenable, NONE } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import type { SchemaIssue, StandardSchema } from '../definition/config.js';
import type { Changes } from '../fields/changes.js';
import { Locator } from '../fields/locate.js';
import type { FieldNode } from '../fields/node.js';
import type { Issue } from '../kinds/kind.js';
import type { Language } from '../language/language.js';
import { placeOn, PlacedReports, type Placed } from './placing.js';

interface Run {
  schema: StandardSchema;
  data: unknown;
  /** Missing until the answer comes. */
  issues?: readonly SchemaIssue[];
}

const OUR_KEYS = new Set(['message', 'path', 'rule', 'limit', 'evenIfHidden']);
const SHOWS_VALUE = /^(type|integer|number|list|options|date|time|datetime)$/;
const FAILED: readonly SchemaIssue[] = [{ rule: 'checkFailed', message: '' }];

/** Standard Schema promises only `message` and `path`. Another library's `rule` is its own, and comes with more keys. */
function withoutForeignKeys(issue: SchemaIssue): SchemaIssue {
  const { message, path, rule = 'schema' } = issue;
  const isPlain = Object.getPrototypeOf(issue) === Object.prototype;
  const isOurs = isPlain && typeof rule === 'string' && Object.keys(issue).every((key) => OUR_KEYS.has(key));
  return isOurs ? issue : { message, path };
}

function toIssue({ message, rule = 'schema', limit }: SchemaIssue, language: Language): Issue {
  const canWord = language.knows(rule) && (limit !== undefined || !language.say(rule).includes('{limit}'));
  return canWord ? { rule, limit, showsValue: SHOWS_VALUE.test(rule) } : { rule, limit, message };
}

/** Runs the definition's Standard Schema on the record, and puts its issues on the fields concerned. */
export class SchemaCheck {
  #run: Run | undefined;
  readonly #reports: PlacedReports;
  /** The version of the form when the issues were last placed. */
  #placedAt = -1;

  constructor(
    private readonly root: FieldNode,
    private readonly changes: Changes,
    private readonly onAnswer: () => void,
  ) {
    this.#reports = new PlacedReports('schema', changes);
  }

  get isPending(): boolean {
    return !!this.#run && !this.#run.issues;
  }

  forgetFailure(): void {
    if (this.#run?.issues?.[0]?.rule === 'checkFailed') this.#run = undefined;
  }

  /** A schema reads all of the record, keys with no field too, so the record is compared whole. */
  update(schema: StandardSchema | undefined, data: unknown, language: Language): void {
    if (!schema && !this.#run) return;
    const record = data === undefined ? {} : data;
    if (!schema) this.#run = undefined;
    else if (schema !== this.#run?.schema || !equal(record, this.#run.data))
      this.#start(schema, clone(record));
    if (schema && this.changes.version === this.#placedAt) return;

    const locator = new Locator(this.root);
    const place = (issue: SchemaIssue): Placed => {
      // ArkType's path is a list of its own class, whose `map` gives another of that.
      const keys = Array.from(issue.path ?? NONE, (step) =>
        String(typeof step === 'object' ? step.key : step),
      );
      return placeOn(locator.find(keys)[0], keys, toIssue(issue, language), issue.evenIfHidden);
    };
    this.#reports.show((this.#run?.issues ?? NONE).map(place));
    this.#placedAt = this.changes.version;
  }

  #start(schema: StandardSchema, data: unknown): void {
    const run: Run = { schema, data };
    this.#run = run;
    const conclude = ({ issues }: { issues?: readonly SchemaIssue[] | undefined }): void => {
      run.issues = Array.from(issues ?? NONE, withoutForeignKeys);
      this.changes.announce(this.root);
    };
    const fail = (): void => conclude({ issues: FAILED });
    try {
      // Some validators write to what they are given.
      const result = schema['~standard'].validate(clone(data));
      if (isThenable(result)) void result.then(conclude).then(undefined, fail).then(this.onAnswer);
      else conclude(result);
    } catch {
      fail();
    }
  }
}

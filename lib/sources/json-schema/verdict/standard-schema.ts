import type { OutputUnit } from '@cfworker/json-schema';
import type { SchemaIssue, StandardSchema } from '../../../core/index.js';
import type { Documents } from '../documents/documents.js';
import { essentials } from './essentials.js';
import { examiner } from './finding.js';
import { toIssue } from './issues.js';

/** A `false` schema's error has no place in the schema of its own; it belongs under the error before it. */
function placeFalseErrors(errors: OutputUnit[]): void {
  errors.forEach((error, at) => {
    if (error.keyword === 'false') error.keywordLocation = `${errors[at - 1]?.keywordLocation ?? '#'}/false`;
  });
}

/** One issue for each rule at each place. */
function withoutRepeats(issues: SchemaIssue[]): SchemaIssue[] {
  const identity = ({ path, rule }: SchemaIssue): string => JSON.stringify([path, rule]);
  return [...new Map(issues.map((issue) => [identity(issue), issue])).values()];
}

/** The validator as a Standard Schema. `counts` may leave issues out, or change them. */
export function toStandardSchema(
  documents: Documents,
  counts = (issues: SchemaIssue[]): SchemaIssue[] => issues,
): StandardSchema {
  function validate(value: unknown): { value: unknown } | { issues: SchemaIssue[] } {
    // What is judged is what would be sent: a Date is its text, and `undefined` is nothing.
    const text = JSON.stringify(value ?? null);
    const data: unknown = JSON.parse(text);
    const errors = documents.errors(data, documents.root, 20_000 + text.length * 50);
    placeFalseErrors(errors);
    const examine = examiner(documents, data);
    const found = essentials(errors, examine);
    const told = found.length ? found : errors.slice(0, 1);
    const issues = counts(withoutRepeats(told.map((error) => toIssue(error, examine(error)))));
    return issues.length ? { issues } : { value };
  }
  return { '~standard': { version: 1, vendor: 'dynamic-table-form', validate } };
}

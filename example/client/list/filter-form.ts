/** The form in which a person puts a filter together. */
import type { FieldConfig } from 'dynamic-table-form/core';
import { columnOf, entryFor, type TableForm } from '../../shared/columns.js';
import { type Filter, filterTypeOf, MAX_FILTER_VALUES } from '../../shared/filters.js';
import { headingOf } from '../cell-text.js';
import { shownFields } from './lines.js';

export interface FilterData {
  column?: string;
  /** The caption of one of the `TESTS`. */
  test?: string;
  value?: unknown;
  values?: unknown[];
  from?: unknown;
  to?: unknown;
}

interface Test {
  caption: string;
  op: Filter['op'];
  not?: boolean;
  /** The kinds of column that it suits. */
  kinds: RegExp;
  /** It compares a timestamp with times, where the others take whole days. */
  isExact?: boolean;
}

const SINGLE_VALUED = /^(?!document|binary)/;
const LISTABLE = /^(?!document|binary|boolean)/;
const TEXTUAL = /^(string|document)$/;

const TESTS: Test[] = [
  { caption: 'contains', op: 'contains', kinds: TEXTUAL },
  { caption: 'does not contain', op: 'contains', not: true, kinds: TEXTUAL },
  { caption: 'is', op: 'equals', kinds: SINGLE_VALUED },
  { caption: 'is not', op: 'equals', not: true, kinds: SINGLE_VALUED },
  { caption: 'is between', op: 'range', kinds: /^(string|bigint|decimal|date|datetime|time)$/ },
  { caption: 'is between the times', op: 'range', kinds: /^datetime$/, isExact: true },
  { caption: 'is one of', op: 'oneOf', kinds: LISTABLE },
  { caption: 'is none of', op: 'oneOf', not: true, kinds: LISTABLE },
  { caption: 'is empty', op: 'empty', kinds: /./ },
  { caption: 'is not empty', op: 'empty', not: true, kinds: /./ },
];

export class FilterForm {
  constructor(private readonly form: TableForm) {}

  /** Makes the data fit its column and its test, after one of them has changed. */
  settle(data: FilterData, changed: string): void {
    const tests = this.testsFor(data.column).map(({ caption }) => caption);
    if (changed === '/column') data.test = tests[0];
    const isOtherBox =
      changed === '/column' || (changed === '/test' && this.kindOf(data.column) === 'datetime');
    if (isOtherBox) for (const key of ['value', 'values', 'from', 'to'] as const) delete data[key];
    if (this.testOf(data)?.op === 'oneOf' && !data.values)
      data.values = this.fieldOf(data.column)?.options ? [] : [null];
  }

  fieldsFor(data: FilterData): FieldConfig[] {
    const columns = shownFields(this.form).map((field) => ({
      caption: headingOf(field),
      value: columnOf(field),
    }));
    const tests = this.testsFor(data.column).map(({ caption }) => caption);
    const fields: FieldConfig[] = [
      { model: 'column', type: 'choice', options: columns, required: true },
      {
        model: 'test',
        caption: 'Condition',
        type: 'choice',
        options: tests,
        required: true,
        hidden: tests.length === 0,
      },
      ...this.valueFields(data),
    ];
    return fields.map((field) => ({ feedback: false, ...field }));
  }

  filterOf(data: FilterData): Filter {
    const { op, not } = this.testOf(data) ?? {};
    const given = this.valueFields(data).map(({ model }) => [model, data[model as keyof FilterData]]);
    const values = Object.fromEntries(
      given.filter(([, value]) => value != null && (value !== '' || op === 'equals')),
    );
    return { column: data.column, op, ...values, ...(not && { not }) } as Filter;
  }

  dataOf({ op, not = false, ...rest }: Filter): FilterData {
    const { from, to } = rest as FilterData;
    const hasTimes = op === 'range' && [from, to].some((end) => /:/.test(String(end)));
    const tests = this.testsFor(rest.column).filter((test) => test.op === op && Boolean(test.not) === not);
    return { ...structuredClone(rest), test: tests.at(hasTimes ? -1 : 0)?.caption };
  }

  private valueFields(data: FilterData): FieldConfig[] {
    const test = this.testOf(data);
    if (!test) return [];
    const box = this.boxFor(data.column, test);
    switch (test.op) {
      case 'contains':
        return [{ model: 'value', caption: 'Text', type: 'string', required: true }];
      case 'equals':
        return [{ model: 'value', ...box, required: true }];
      case 'range':
        return [
          {
            model: 'from',
            ...box,
            requiredWhen: 'empty(to)',
            messages: { required: 'Give one end, or both' },
          },
          { model: 'to', ...box, description: 'Both ends count. Leave one out for no limit on that side.' },
        ];
      case 'oneOf': {
        const list = box.options
          ? { ...box, type: 'choices' }
          : { type: `array<${String(box.type)}>`, item: { ...box, required: true } };
        return [
          {
            model: 'values',
            ...list,
            required: true,
            maxItems: MAX_FILTER_VALUES,
            itemCaption: "'Value ' + ($index + 1)",
          },
        ];
      }
      case 'empty':
        return [];
    }
  }

  private boxFor(column: string | undefined, { isExact }: Test): FieldConfig {
    const { options, optionsFrom } = this.fieldOf(column) ?? {};
    const kind = this.kindOf(column);
    if (kind === 'listed') return optionsFrom ? { type: 'lookup', optionsFrom } : { type: 'choice', options };
    if (kind === 'hex') return { type: 'binary', template: 'hex' };
    if (kind === 'boolean') {
      return {
        type: 'radio',
        inline: true,
        options: [
          { caption: 'Yes', value: true },
          { caption: 'No', value: false },
        ],
      };
    }
    return { type: kind === 'datetime' && !isExact ? 'date' : kind };
  }

  private testOf({ column, test }: FilterData): Test | undefined {
    return this.testsFor(column).find(({ caption }) => caption === test);
  }

  private testsFor(column?: string): Test[] {
    const kind = this.kindOf(column);
    return kind ? TESTS.filter(({ kinds }) => kinds.test(kind)) : [];
  }

  private kindOf(column = ''): string {
    const field = this.fieldOf(column);
    if (!field) return '';
    if (field.fields || /[<[]|^(json|object|choices|variant)$/.test(String(field.type))) return 'document';
    if (field.optionsFrom || field.options) return 'listed';
    if (entryFor(this.form.traits, column)?.hex) return 'hex';
    // A SQLite column holds what its program wrote, whatever its type.
    const holding = entryFor(this.form.holds, column);
    if (holding) return { text: 'string', utf8: 'string', binary: 'binary', number: 'decimal' }[holding];
    return field.type === 'image' ? 'binary' : filterTypeOf(field);
  }

  private fieldOf(column?: string): FieldConfig | undefined {
    return this.form.fields.find((field) => columnOf(field) === column);
  }
}

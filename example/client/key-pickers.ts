/**
 * One look-up for each composite foreign key. It takes the place of the key's own columns, and holds their values as
 * JSON text in the first of them. A column that is in another key too keeps its field, and narrows the options.
 */
import type { FieldConfig } from 'dynamic-table-form/core';
import type { ColumnErrors, Values } from '../shared/api.js';
import { columnOf, entryFor, errorKey, type NamedRelation, type TableForm } from '../shared/columns.js';
import { headingOf } from './cell-text.js';

interface Picker {
  /** The columns that it sets. Its field has the first as its model. */
  own: [string, ...string[]];
  field: FieldConfig;
}

export class KeyPickers {
  private readonly pickers: Picker[] = [];

  /** `settled` has an expression for each column that has no field, since its value comes from elsewhere. */
  constructor(
    private readonly form: TableForm,
    private readonly settled: ReadonlyMap<string, string> = new Map(),
  ) {
    for (const key of form.compositeKeys) {
      const [first, ...others] = this.ownColumns(key);
      if (first !== undefined) this.pickers.push(this.pickerFor(key, [first, ...others]));
    }
  }

  fields(fields: readonly FieldConfig[]): FieldConfig[] {
    return fields.flatMap((field): FieldConfig[] => {
      const picker = this.pickerOf(columnOf(field));
      if (!picker) return [field];
      return picker.own[0] === columnOf(field) ? [picker.field] : [];
    });
  }

  /** From a row's values to the form's. */
  fold(values: Values): Values {
    const entries = Object.entries(values).flatMap(([column, value]) => {
      const { own } = this.pickerOf(column) ?? {};
      if (!own) return [[column, value]];
      const parts = own.map((part) => entryFor(values, part));
      if (own[0] !== column || parts.includes(undefined)) return [];
      return [[column, parts.every((part) => part === null) ? null : JSON.stringify(parts)]];
    });
    return Object.fromEntries(entries);
  }

  /** From the form's values, or some of them, to the row's. */
  unfold(values: Values): Values {
    const entries = Object.entries(values).flatMap(([column, value]) => {
      const { own } = this.pickerOf(column) ?? {};
      if (!own) return [[column, value]];
      const parts = typeof value === 'string' && value ? (JSON.parse(value) as unknown[]) : undefined;
      return own.map((part, at) => [part, parts ? parts[at] : value === undefined ? undefined : null]);
    });
    return Object.fromEntries(entries);
  }

  /** Moves the messages of a picker's columns to the picker. */
  errors(errors: ColumnErrors): ColumnErrors {
    const moved = new Map<string, string[]>();
    for (const [key, messages] of Object.entries(errors)) {
      const picker = this.pickers.find(({ own }) => own.some((column) => errorKey(column) === key));
      const target = picker ? errorKey(picker.own[0]) : key;
      moved.set(target, [...new Set([...(moved.get(target) ?? []), ...messages])]);
    }
    return Object.fromEntries(moved);
  }

  private pickerOf(column: string): Picker | undefined {
    return this.pickers.find(({ own }) => own.includes(column));
  }

  private fieldOf(column: string): FieldConfig | undefined {
    return this.form.fields.find((field) => columnOf(field) === column);
  }

  private ownColumns(key: NamedRelation): string[] {
    const isInOtherKey = (column: string): boolean =>
      this.form.compositeKeys.some((other) => other !== key && Object.values(other.columns).includes(column));
    const free = Object.values(key.columns).filter((column) => {
      const field = this.fieldOf(column);
      // A stored config has a purpose of its own for a field that it hides, locks or gives options.
      const isSpokenFor = !field || field.hidden || field.readOnly || field.options;
      return !isSpokenFor && !this.settled.has(column) && !isInOtherKey(column);
    });
    const unshared = free.filter((column) => this.fieldOf(column)?.type !== 'lookup');
    return unshared.length > 0 ? unshared : free.slice(-1);
  }

  private pickerFor({ id, columns, order }: NamedRelation, own: Picker['own']): Picker {
    const fields = own.map((column) => this.fieldOf(column)).filter((field) => field !== undefined);
    const params = order.flatMap((theirs, at) => {
      const column = entryFor(columns, theirs) ?? '';
      const expression = this.settled.get(column) ?? `$this[${JSON.stringify(column)}]`;
      return own.includes(column) ? [] : [[`part${at}`, expression] as const];
    });
    const narrowing = params.map(([name]) => `${name}={${name}}`).join('&');
    const path = `/api/tables/${encodeURIComponent(this.form.title ?? '')}/keys/${id}/options`;
    const field: FieldConfig = {
      model: [own[0]],
      type: 'lookup',
      caption: fields.map(headingOf).join(', '),
      optionsFrom: { url: narrowing ? `${path}?${narrowing}` : path, params: Object.fromEntries(params) },
      required: fields.some(({ required }) => required),
      nullable: fields.every(({ nullable }) => nullable),
      editOnCreate: fields.some(({ editOnCreate }) => editOnCreate),
      emptyAs: 'null',
    };
    return { own, field };
  }
}

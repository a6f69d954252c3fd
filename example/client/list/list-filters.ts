import type { IComponentOptions } from 'angular';
import type { FieldConfig } from 'dynamic-table-form/core';
import { columnOf, entryFor, type TableForm } from '../../shared/columns.js';
import { type Filter, MAX_FILTERS } from '../../shared/filters.js';
import type { Api } from '../api.js';
import { cellText, headingOf } from '../cell-text.js';
import { withFieldTemplates } from '../field-templates.js';
import { type FilterData, FilterForm } from './filter-form.js';
import { conditionText, valuesNamed } from './filter-text.js';
import template from './list-filters.html';

interface Chip {
  filter: Filter;
  field?: FieldConfig;
  heading: string;
  /** Of the rows that a foreign key's values stand for. */
  names: Map<unknown, string>;
}

/** Shows a list's filters, and lets the person add, change and remove them. */
class ListFilters {
  static readonly $inject = ['api'];

  declare table: string;
  declare form: TableForm;
  declare filters?: Filter[];
  declare onChange: (locals: { filters: Filter[] }) => void;
  chips: Chip[] = [];
  /** While the dialog is open. */
  data?: FilterData;
  fields: FieldConfig[] = [];
  private position = 0;

  constructor(private readonly api: Api) {}

  get canAdd(): boolean {
    return this.chips.length < MAX_FILTERS;
  }

  $onChanges(): void {
    this.chips = (this.filters ?? []).map((filter) => this.chipFor(filter));
  }

  conditionOf({ filter, field, names }: Chip): string {
    const shown = entryFor(this.form.traits, filter.column)?.hex ? { template: 'hex' } : field;
    return conditionText(filter, (value) => names.get(value) ?? cellText(value, shown));
  }

  open(position: number): void {
    const filter = this.chips[position]?.filter;
    const maker = new FilterForm(this.form);
    this.position = position;
    this.data = filter ? maker.dataOf(filter) : {};
    this.fields = maker.fieldsFor(this.data);
  }

  edited(path: string): void {
    if (!this.data || (path !== '/column' && path !== '/test')) return;
    const maker = new FilterForm(this.form);
    maker.settle(this.data, path);
    this.fields = maker.fieldsFor(this.data);
  }

  apply(): void {
    const filters = [...(this.filters ?? [])];
    filters[this.position] = new FilterForm(this.form).filterOf(this.data ?? {});
    this.data = undefined;
    this.onChange({ filters });
  }

  remove(position: number): void {
    this.onChange({ filters: (this.filters ?? []).filter((_, index) => index !== position) });
  }

  private chipFor(filter: Filter): Chip {
    const field = this.form.fields.find((one) => columnOf(one) === filter.column);
    const names = new Map<unknown, string>();
    for (const value of field?.optionsFrom ? valuesNamed(filter) : []) {
      this.api.option(this.table, filter.column, value).then(
        (option) => option && names.set(value, option.caption),
        // The value stands in for its name.
        () => undefined,
      );
    }
    return { filter, field, names, heading: field ? headingOf(field) : String(filter.column) };
  }
}

export const listFilters: IComponentOptions = {
  bindings: { table: '<', form: '<', filters: '<', onChange: '&' },
  controller: ListFilters,
  controllerAs: 'vm',
  template: withFieldTemplates(template),
};

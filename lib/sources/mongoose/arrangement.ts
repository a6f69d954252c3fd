import { addTo } from '../../core/data/grouping.js';
import type { FieldConfig } from '../../core/index.js';

export type FieldsByPath = Map<string, FieldConfig[]>;

/** To Mongoose a nested path is not optional as a whole, so a required field in it makes its parent required. */
function requirementOf(members: readonly FieldConfig[]): FieldConfig['required'] {
  const demands = members.map(({ required }) => required).filter(Boolean);
  if (!demands.length) return undefined;
  return demands.every((demand) => demand === 'create') ? 'create' : true;
}

/** Gathers nested paths under their parent. */
export function nest(fields: readonly FieldConfig[]): FieldConfig[] {
  const groups = new Map<unknown, FieldConfig[]>();
  for (const field of fields) {
    const isNested = Array.isArray(field.model) && field.model.length > 1;
    addTo(groups, isNested ? field.model![0] : field, field);
  }
  return [...groups].map(([key, members]) => {
    if (typeof key !== 'string') return members[0]!;
    const inner = nest(members.map((field) => ({ ...field, model: field.model!.slice(1) })));
    return { model: [key], type: 'object', required: requirementOf(members), fields: inner };
  });
}

/** By the `tab` or `pane` that they name, which is `undefined` for most. */
export function byTab(fields: readonly FieldConfig[]): Map<unknown, FieldConfig[]> {
  const tabs = new Map<unknown, FieldConfig[]>();
  for (const field of fields) addTo(tabs, field.tab, field);
  return tabs;
}

/** Nests the fields, and puts those that name a tab on its page. */
export function arrange(fields: readonly FieldConfig[]): FieldConfig[] {
  const tabs = byTab(fields);
  const loose = nest(tabs.get(undefined) ?? []);
  tabs.delete(undefined);
  const pages = [...tabs].map(([tab, members]) => ({ caption: String(tab), fields: nest(members) }));
  return pages.length ? [...loose, { type: 'tabs', fields: pages }] : loose;
}

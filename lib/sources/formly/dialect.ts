import { isRecord, own, read } from '../../core/data/access.js';
import { fromJson } from '../../core/definition/loose-values.js';

/** The libraries named formly read much the same JSON, and differ in some of what they do with it. */
export interface Dialect {
  isAngularJs: boolean;
  /** From version 6 on, ngx-formly removes the value of a hidden field. */
  dropsHidden: boolean;
}

const SINCE_VERSION_6 = [['props'], ['expressions']];
const NGX_ONLY = [
  ['fieldArray'],
  ['fieldGroupClassName'],
  ['wrappers'],
  ['hooks'],
  ['validators', 'validation'],
  ['templateOptions', 'minLength'],
  ['templateOptions', 'maxLength'],
];

/** JSON that either could have read is taken for angular-formly's. */
export function dialectOf(fields: readonly unknown[]): Dialect {
  const all = [...fields];
  for (const field of all) {
    const group = fromJson(own(field, 'fieldGroup'));
    if (Array.isArray(group)) for (const child of group) all.push(child);
  }
  const uses = (paths: readonly string[][]): boolean =>
    all.some((field) => isRecord(field) && paths.some((path) => read(field, path) != null));
  const dropsHidden = uses(SINCE_VERSION_6) || all.some((field) => read(field, ['fieldArray', 'props']));
  return { isAngularJs: !dropsHidden && !uses(NGX_ONLY), dropsHidden };
}

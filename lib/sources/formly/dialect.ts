import { isRecord, own, read } from '../../core/data/access.js';
import { fromJson } from '../../core/definition/loose-values.js';
import { FaultError, quote } from '../../core/faults.js';

export interface FormlyOptions {
  /** The library that the fields were written for. Without it, that is told from the properties that they use. */
  library?: 'angular-formly' | 'ngx-formly';
}

/** The libraries named formly read much the same JSON, and differ in some of what they do with it. */
export interface Dialect {
  isAngularJs: boolean;
  /** From version 6 on, ngx-formly removes the value of a hidden field. */
  dropsHidden: boolean;
}

const SINCE_VERSION_6 = ['props', 'expressions', 'resetOnHide'];
const NGX_ONLY = ['fieldArray', 'fieldGroupClassName', 'wrappers', 'hooks', 'validators.validation'];

/** These two are ngx-formly's spelling, but a slip in the other's JSON where that has any of its own marks. */
const LENGTHS = ['templateOptions.minLength', 'templateOptions.maxLength'];
const ANGULARJS_ONLY = [
  ...['wrapper', 'ngModelAttrs', 'ngModelElAttrs', 'watcher', 'optionsTypes', 'data', 'noFormControl'],
  ...['minlength', 'maxlength', 'ngOptions', 'fields', 'onChange'].map((name) => `templateOptions.${name}`),
];

function allFieldsIn(fields: readonly unknown[]): unknown[] {
  const all = [...fields];
  for (const field of all) {
    const inner = [fromJson(own(field, 'fieldGroup')), fromJson(own(field, 'fieldArray'))];
    for (const child of inner.flat()) if (isRecord(child)) all.push(child);
  }
  return all;
}

/** JSON that either could have read is taken for angular-formly's. */
export function dialectOf(fields: readonly unknown[], { library }: FormlyOptions): Dialect {
  if (library === 'angular-formly') return { isAngularJs: true, dropsHidden: false };
  if (library === 'ngx-formly') return { isAngularJs: false, dropsHidden: true };
  if (library !== undefined)
    throw new FaultError(
      'bad-definition',
      `"library" is "angular-formly" or "ngx-formly", not ${quote(library)}.`,
    );
  const all = allFieldsIn(fields);
  const uses = (paths: readonly string[]): boolean =>
    paths.some((path) => all.some((field) => read(field, path.split('.')) != null));
  const dropsHidden = uses(SINCE_VERSION_6);
  const isNgx = dropsHidden || uses(NGX_ONLY) || (uses(LENGTHS) && !uses(ANGULARJS_ONLY));
  return { isAngularJs: !isNgx, dropsHidden };
}

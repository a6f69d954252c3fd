import { isRecord } from '../../core/data/access.js';
import type { FieldConfig } from '../../core/definition/config.js';
import type { Part } from './part.js';

/** The wrappers that only draw a label and messages, as every row of ours does. */
const ROW_WRAPPERS =
  /^(form-field|field|label|description|addons|validation(-message)?|fieldset|bootstrap(Label|HasError))$/;
const BOX_WRAPPERS = /^(panel|card|bootstrapPanel)$/;

/** Bootstrap's classes for a cell of its grid, and those of formly's examples. */
const CELL_CLASS = /^(col|col-(xs|sm|md|lg|xl|xxl)(-\d+)?|col-\d+|flex-\d+)$/;
const LINE_CLASS = /^(row|form-row|display-flex)$/;

const wordsOf = (classes: unknown): string[] =>
  typeof classes === 'string' ? classes.split(/\s+/).filter(Boolean) : [];

/** Takes the grid's classes off a cell. Gives its width on the widest screen, in twelfths; 0 is a share of the rest. */
export function takeCellWidth(config: FieldConfig): number {
  const classes = wordsOf(config.class);
  const cellClasses = classes.filter((name) => CELL_CLASS.test(name));
  const others = classes.filter((name) => !CELL_CLASS.test(name)).join(' ');
  if (others) config.class = others;
  else delete config.class;
  if (!cellClasses.length) return 12;
  return Number(/^col.*-(\d+)$/.exec(cellClasses.at(-1)!)?.[1] ?? 0);
}

/** Sets a group's classes. Gives the property, if any, that makes it a line of a grid. */
export function convertGroupClasses({ field, draft }: Part): string | undefined {
  const inner = wordsOf(field.text('fieldGroupClassName'));
  const outer = wordsOf(draft.config.class);
  const isLine = (name: string): boolean => LINE_CLASS.test(name);
  delete draft.config.class;
  draft.set({ class: outer.filter((name) => !isLine(name)).join(' ') || undefined });
  if (inner.some(isLine)) return 'fieldGroupClassName';
  if (inner.length)
    field.leaveOut('fieldGroupClassName', 'Use the type "columns", or style the group by its "class".');
  return outer.some(isLine) ? 'className' : undefined;
}

export function convertWrappers({ field, draft }: Part): void {
  const key = field.spelling('wrappers', 'wrapper');
  const wrappers = [field.take(key) ?? []].flat().map(String);
  const isBoxed =
    !!draft.config.fields && draft.sort !== 'list' && wrappers.some((name) => BOX_WRAPPERS.test(name));
  if (isBoxed && (draft.config.type ?? 'object') === 'object') draft.set({ type: 'fieldset' });
  const unknown = wrappers.filter(
    (name) => !ROW_WRAPPERS.test(name) && !(isBoxed && BOX_WRAPPERS.test(name)),
  );
  if (unknown.length)
    field.leaveOut(
      key,
      `"${unknown.join('", "')}" is the app's own. Write it as a dynamic-field-row template.`,
    );
}

export function convertTiming({ field, draft }: Part): void {
  const options = field.inner('modelOptions');
  const [updateOn, debounce] = [options.text('updateOn'), options.take('debounce')];
  // An invalid value always stays in the data.
  options.pass('allowInvalid');
  const waits = typeof debounce === 'number' || isRecord(debounce);
  const onEvent = updateOn && updateOn !== 'change';
  if (onEvent || waits)
    draft.set({ ngModelOptions: { ...(onEvent && { updateOn }), ...(waits && { debounce }) } });
}

/** The texts around a control. formly shows them as plain text. */
export function convertTexts({ field, props, draft, keys }: Part): void {
  const label = props.text('label');
  const showsLabel = label !== undefined && !props.flag('hideLabel');
  draft.set({
    caption: showsLabel ? label : keys.length ? false : undefined,
    description: props.text('description'),
    placeholder: props.text('placeholder'),
    prefix: props.inner('addonLeft').text('text'),
    suffix: props.inner('addonRight').text('text'),
    autocomplete: props.inner('attributes').text('autocomplete'),
    class: field.text('className'),
  });
}

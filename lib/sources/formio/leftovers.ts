import { own } from '../../core/data/access.js';
import { passOn } from '../importing/own-types.js';
import { isIdle } from '../importing/properties.js';
import { WRITE_CHECK, WRITE_TEMPLATE } from '../importing/remedies.js';
import type { Part } from './part.js';

/** These serve Form.io's builder, its table of submissions or its way of redrawing, and ask nothing of a form. */
const WITHOUT_EFFECT = new Set([
  ...[
    'id',
    'key',
    'input',
    'tree',
    'lockKey',
    'isNew',
    'source',
    'tableView',
    'dataGridLabel',
    'dbIndex',
    'inputType',
  ],
  ...[
    'redrawOn',
    'refreshOn',
    'refreshOnChange',
    'validateOn',
    'applyMaskOn',
    'calculateServer',
    'lazyLoad',
    'autoAdjust',
  ],
  ...[
    'numRows',
    'numCols',
    'idPath',
    'fixedSize',
    'inputMode',
    'validate.onlyAvailableItems',
    'validate.multiple',
  ],
  ...['allowCalculateOverride', 'clearOnHide', 'hideOnChildrenHidden', 'widget', 'tag'],
]);

/** What the builder writes where nobody has chosen anything. Our controls then do the like in their own way. */
const USUAL: Record<string, readonly unknown[]> = {
  persistent: [true],
  labelPosition: ['top', 'right'],
  optionsLabelPosition: ['right'],
  inputsLabelPosition: ['top'],
  spellcheck: [true],
  inputFormat: ['plain', 'html'],
  theme: ['default', 'primary'],
  size: ['md'],
  breadcrumb: ['default'],
  breadcrumbClickable: [true],
  addAnotherPosition: ['bottom'],
  removeRow: ['Cancel'],
  limit: [100],
  searchEnabled: [true],
  searchDebounce: [0.3],
  searchThreshold: [0.3],
  selectThreshold: [0.3],
  minSearch: [0],
  disableOnInvalid: [true],
  delimiter: [true],
  format: ['yyyy-MM-dd hh:mm a', 'yyyy-MM-dd HH:mm', 'yyyy-MM-dd', 'HH:mm'],
  datepickerMode: ['day'],
  displayInTimezone: ['viewer'],
  allowInput: [true],
  keyBeforeValue: [true],
  imageSize: ['200'],
  fileMinSize: ['0KB'],
  cellAlignment: ['left'],
  'validate.step': ['any'],
};

/** The settings of Form.io's date picker, of its search and of a wizard's buttons, which the builder always writes. */
const OF_WIDGETS =
  /^(fuseOptions|timePicker|buttonSettings|(widget|datePicker)\.(?!disable(Week|Function|$)).*)$/;

const ON_THE_SERVER = "It is for Form.io's server. Do it in your own.";

const REASONS: [RegExp, string][] = [
  [
    /^(unique|validate\.unique)$/,
    'Only a server can know. Register a validator that asks it, and name it in "validators".',
  ],
  [/^(protected|encrypted|kickbox)$/, ON_THE_SERVER],
  [/^persistent$/, 'The form keeps every value. Remove this one before you save.'],
  [
    /^validateWhenHidden$/,
    'A hidden field is not validated. Put the rule in "checks" on a field that shows.',
  ],
  [
    /^(validate\.|errors\.|minDate|maxDate|(widget|datePicker)\.)/,
    `It is no rule of this type here. ${WRITE_CHECK}`,
  ],
  [/^nextPage$/, 'Steps go in order. Give each page that may be skipped a "visibleWhen".'],
  [/^format$/, "A date shows in the browser's own format. Use your own template for another."],
  [/^(decimalLimit|requireDecimal)$/, 'A number keeps the digits that are typed. Limit them with "step".'],
  [/^(errorLabel|customError|error)$/, 'A message names its field by the caption. Word it in "messages".'],
  [/^(filter|sort|limit|searchField|selectFields)$/, 'Add it to the "url" or the "params" of "optionsFrom".'],
  [/^clearOnRefresh$/, 'Write "clearWhenUnlisted", which clears a value that the new options lack.'],
  [
    /^(templates|rowDrafts|saveRow|inlineEdit|modal)$/,
    'Each item is edited in place, with all its fields. Use your own "array" template.',
  ],
  [/^autofocus$/, "Call the controller's focus() once the form is drawn."],
  [/^fields\.\w+\.hide$/, 'It is typed as text. Add an "inputMask" with "keepMask".'],
];

/** These are an app's own notes on a component. */
const FOR_TEMPLATES = /^(properties|tags)$/;

/** Lists what was not read. The properties of a type that is unknown go to its template's `config` instead. */
export function listLeftovers({ component, draft, report }: Part, isUnknownType: boolean): void {
  for (const { property, key, value } of component.leftovers()) {
    const isSet = !isIdle(value) || (property === 'persistent' && value === false && !!draft.config.model);
    const isUsual = own<unknown[]>(USUAL, property)?.includes(value) || OF_WIDGETS.test(property);
    if (!isSet || isUsual || WITHOUT_EFFECT.has(property)) continue;
    const reason = REASONS.find(([pattern]) => pattern.test(property))?.[1];
    const isForTemplate = !reason && property === key && (isUnknownType || FOR_TEMPLATES.test(key));
    if (!isForTemplate || !passOn(draft.config, key, value)) report(property, reason ?? WRITE_TEMPLATE);
  }
}

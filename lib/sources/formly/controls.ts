// The types of formly's own template packages, as ours.
import { own } from '../../core/data/access.js';
import type { FieldConfig, Option } from '../../core/definition/config.js';
import { ANY_VALUE } from '../importing/draft.js';
import { sortOfAll, type Sort } from '../importing/formulas/formula.js';
import { WRITE_SOURCE, WRITE_TEMPLATE } from '../importing/remedies.js';
import { captionOfNothing, readOptions } from './options.js';
import type { Part } from './part.js';

type Control = (part: Part) => void;

const plain =
  (sort: Sort | undefined, config: FieldConfig): Control =>
  ({ draft }) =>
    draft.setType(sort, config);

/** A cleared box keeps its key. AngularJS trims what is typed, except into a password box. */
const textBox =
  (config: FieldConfig): Control =>
  ({ draft, situation }) =>
    draft.setType('text', {
      ...config,
      emptyAs: 'blank',
      normalize: situation.dialect.isAngularJs ? 'trim' : undefined,
    });

const numberBox = (type: string): Control => plain('number', { type, emptyAs: 'null' });

const dateBox =
  (type: string): Control =>
  ({ draft, situation }) =>
    draft.setType(
      'date',
      situation.dialect.isAngularJs
        ? { type, storeLike: 'Date', emptyAs: 'null' }
        : { type, emptyAs: 'blank' },
    );

const checkbox: Control = ({ draft, props }) => {
  draft.setType('flag', { type: 'boolean' });
  props.pass('indeterminate');
};

const INPUTS: Record<string, Control> = {
  text: textBox({ type: 'string' }),
  search: textBox({ type: 'string', inputMode: 'search' }),
  tel: textBox({ type: 'string', inputMode: 'tel' }),
  email: textBox({ type: 'email' }),
  url: textBox({ type: 'url' }),
  password: plain('text', { type: 'password', emptyAs: 'blank' }),
  color: plain('text', { type: 'color' }),
  number: numberBox('number'),
  range: plain('number', { type: 'range' }),
  date: dateBox('date'),
  time: dateBox('time'),
  'datetime-local': dateBox('datetime'),
  checkbox,
  hidden: plain(undefined, { ...ANY_VALUE, hidden: true }),
};

const input: Control = (part) => {
  const type = part.props.text('type') ?? 'text';
  const control = own<Control>(INPUTS, type.toLowerCase());
  if (control) return control(part);
  part.draft.setType(undefined, ANY_VALUE);
  part.props.leaveOut('type', `There is no input for "${type}". Choose a "type", or use your own template.`);
};

const textarea: Control = (part) => textBox({ type: 'text', rows: part.props.count('rows') })(part);

const hasDynamicOptions = ({ expressions }: Part): boolean =>
  expressions.keys.some((key) => key.endsWith('.options'));

/** With no options to choose from, the value must still be editable. */
export function withoutOptions({ draft }: Part): void {
  delete draft.config.options;
  if (draft.sort === 'list') draft.setType('list', { type: 'array', item: ANY_VALUE });
  else draft.setType(undefined, ANY_VALUE);
}

function chooser(part: Part, type: string, options: Option[] | undefined): void {
  const sort = type === 'choices' ? 'list' : sortOfAll(options?.map(({ value }) => value) ?? []);
  part.draft.setType(sort, { type, options });
  if (options ?? hasDynamicOptions(part)) return;
  withoutOptions(part);
  part.props.leaveOut('options', `The definition holds no options. ${WRITE_SOURCE}`);
}

const select: Control = (part) => {
  const { props } = part;
  chooser(part, props.flag('multiple') ? 'choices' : 'choice', readOptions(props));
  part.draft.set({ placeholder: captionOfNothing(props) });
  if (props.peek('ngOptions'))
    props.leaveOut('ngOptions', 'Write "options" as a list of { caption, value }.');
};

const radio: Control = (part) => {
  chooser(part, 'radio', readOptions(part.props));
  if (part.props.flag('inline') ?? part.props.take('formCheck') === 'inline')
    part.draft.set({ inline: true });
};

const checkboxList: Control = (part) => chooser(part, 'choices', readOptions(part.props));

/** Unless it is told to keep an array, ngx-formly's keeps a flag for each option. */
const multicheckbox: Control = (part) => {
  const options = readOptions(part.props);
  if (part.props.take('type') === 'array') return chooser(part, 'choices', options);
  if (!options) {
    part.draft.setType('record', { type: 'map<boolean>' });
    return part.props.leaveOut('options', `The definition holds no options. ${WRITE_TEMPLATE}`);
  }
  const fields = options.map(({ caption, value }) => ({ model: [String(value)], type: 'boolean', caption }));
  part.draft.setType('record', { type: 'object', fields });
};

const CONTROLS: Record<string, Control> = {
  input,
  string: input,
  number: numberBox('number'),
  integer: numberBox('integer'),
  textarea,
  checkbox,
  boolean: checkbox,
  toggle: checkbox,
  slider: plain('number', { type: 'range' }),
  datepicker: plain('date', { type: 'date', storeLike: 'Date' }),
  select,
  enum: select,
  'native-select': select,
  radio,
  multiCheckbox: checkboxList,
  multicheckbox,
};

export const isFormlyControl = (type: string): boolean => Object.hasOwn(CONTROLS, type);

/** Sets the type of a field that holds one value. Tells whether formly has that type itself. */
export function convertControl(part: Part, type: string): boolean {
  const control = own<Control>(CONTROLS, type);
  if (part.props.peek('type') === type) part.props.pass('type');
  if (control) control(part);
  else part.draft.setType(undefined, { ...ANY_VALUE, options: readOptions(part.props) });
  return !!control;
}

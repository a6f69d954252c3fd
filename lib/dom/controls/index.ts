import type { Field } from '../../core/form/api.js';
import type { FieldTemplate } from '../api.js';
import * as actions from './actions.js';
import { binary, image } from './binary.js';
import * as collections from './collections.js';
import { freeChoice, lookup } from './combobox.js';
import { file, fileList, fileReading } from './files/index.js';
import * as groups from './groups.js';
import * as inputs from './inputs.js';
import * as pages from './pages.js';
import { checkBoxes, radios, stars } from './picker.js';
import * as readings from './readings.js';
import { table } from './table.js';

/** Without `view`, a value reads as plain text in `view` mode. */
interface Controls {
  edit: FieldTemplate;
  view?: FieldTemplate;
}

/** A type's controls, or a choice among several by the field's config. */
export type BuiltIn = Controls | ((field: Field) => Controls);

const inEveryMode = (control: FieldTemplate): Controls => ({ edit: control, view: control });

const numeric: BuiltIn = ({ config }) => ({
  edit: Number(config.min) >= 0 ? inputs.unsignedNumber : inputs.signedNumber,
});

const fieldset: BuiltIn = ({ config: { collapsible, collapsed } }) => {
  if (!(collapsible ?? collapsed)) return inEveryMode(groups.rows);
  return inEveryMode(collapsed ? groups.closedDetails : groups.openDetails);
};

/** The controls of each built-in type. Each is written against `Field` and `Slots` alone, as a caller's would be. */
export const CONTROLS: Record<string, BuiltIn> = {
  string: { edit: inputs.string },
  text: { edit: inputs.text },
  html: { edit: inputs.html },
  password: { edit: inputs.password, view: readings.password },
  email: { edit: inputs.email, view: readings.email },
  url: { edit: inputs.url, view: readings.url },
  color: { edit: inputs.color, view: readings.color },
  integer: numeric,
  number: numeric,
  decimal: numeric,
  bigint: numeric,
  range: { edit: inputs.range },
  rating: { edit: stars, view: readings.rating },
  boolean: { edit: inputs.checkBox },
  null: inEveryMode(readings.nothing),
  date: { edit: inputs.date },
  time: { edit: inputs.time },
  datetime: { edit: inputs.datetime },
  duration: { edit: inputs.duration },
  choice: ({ config }) => ({ edit: config.limitToOptions === false ? freeChoice : inputs.select }),
  radio: { edit: radios },
  choices: { edit: checkBoxes },
  lookup: { edit: lookup },
  json: { edit: inputs.json, view: readings.json },
  binary: inEveryMode(binary),
  image: inEveryMode(image),
  file: { edit: file, view: fileReading },

  object: inEveryMode(groups.rows),
  variant: inEveryMode(groups.variant),
  array: inEveryMode(collections.list),
  map: inEveryMode(collections.map),
  tuple: inEveryMode(collections.tuple),
  table: ({ columns }) => inEveryMode(columns.length ? table : collections.list),
  tabarray: inEveryMode(pages.tabArray),

  fieldset,
  section: inEveryMode(groups.rows),
  columns: inEveryMode(groups.columns),
  tabs: inEveryMode(pages.tabs),
  steps: inEveryMode(pages.steps),
  help: inEveryMode(actions.help),
  button: { edit: actions.button },
  submit: { edit: actions.submit },
  errors: inEveryMode(actions.errors),
};

/** Takes the place of `array` where the items are files. */
export const FILE_LIST: BuiltIn = inEveryMode(fileList);

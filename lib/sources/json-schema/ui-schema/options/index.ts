import type { FieldConfig } from '../../../../core/index.js';
import type { Site } from '../site.js';
import { withButtons } from './buttons.js';
import { withChoices } from './choices.js';
import { withDefault } from './defaults.js';
import { withEmptyValue } from './empty-values.js';
import { withInput } from './inputs.js';
import { withOwnWidget } from './own-widgets.js';
import { withRow } from './rows.js';
import { withWidget } from './widgets.js';

/** The widget comes first, since the others go by the type that it gives. */
const STEPS = [
  withWidget,
  withOwnWidget,
  withChoices,
  withInput,
  withButtons,
  withEmptyValue,
  withDefault,
  withRow,
];

/** The field as RJSF would draw it, apart from the fields that it holds. */
export function withOptions(field: FieldConfig, site: Site): FieldConfig {
  return STEPS.reduce((converted, step) => step(converted, site), field);
}

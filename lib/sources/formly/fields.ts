import { isBlank, isRecord, type Bag } from '../../core/data/access.js';
import type { FieldConfig } from '../../core/definition/config.js';
import { fromJson } from '../../core/definition/loose-values.js';
import { quote } from '../../core/faults.js';
import { WRITE_DEFAULT } from '../importing/remedies.js';
import { formatPath, toModel, type Path } from '../importing/scope.js';
import { showsNothing } from '../importing/shapes.js';
import { copyText } from '../importing/texts.js';
import { convertTexts, convertTiming, convertWrappers } from './appearance.js';
import { containerOf, type Converter } from './containers.js';
import { convertControl, isFormlyControl } from './controls.js';
import { convertExpressions } from './expressions.js';
import { listLeftovers } from './leftovers.js';
import { openPart, type Part, type Situation } from './part.js';
import { convertRules, convertValidators } from './rules.js';
import { namesOf } from './script.js';

/** Sets the type of a field that holds no others. Tells whether formly has that type itself. */
function convertLeaf(part: Part, type: string | undefined): boolean {
  const { field, props, draft, keys, situation } = part;
  if (keys.length) return convertControl(part, type ?? '') || type === undefined;
  if (type !== undefined && isFormlyControl(type)) {
    draft.setType(undefined, { type: 'help' });
    field.leaveOut('key', 'With no key it stores nothing, so only its texts show. Write it with a "model".');
    return true;
  }
  const caption = props.text('text');
  draft.setType(undefined, { type: /button$/i.test(type ?? '') ? 'button' : 'help', caption });
  const names = situation.dialect.isAngularJs ? namesOf(part) : undefined;
  copyText(field, 'template', draft, 'description', names);
  return type === undefined;
}

function convertValue(part: Part, defaultValue: unknown): void {
  const { field, draft, keys, situation } = part;
  situation.scope.declare(keys, draft.sort);
  if (!draft.offers(defaultValue)) {
    field.leaveOut('defaultValue', WRITE_DEFAULT);
  } else if (typeof defaultValue !== 'function') {
    field.pass('defaultValue');
    draft.set({ default: defaultValue });
  }
  convertRules(part);
}

function convertField(raw: Bag, situation: Situation, itemKeys?: Path): FieldConfig {
  const part = openPart(raw, situation, itemKeys);
  const { field, draft, keys } = part;
  const hasModel = keys.length > 0 && !itemKeys;
  if (hasModel) draft.set({ model: toModel(keys) });

  const type = field.text('type')?.trim();
  const container = containerOf(part, type);
  if (container) draft.setType(container.sort, { type: container.type });
  const isOwnType = container ? container.isOwnType : !convertLeaf(part, type);
  convertTexts(part);
  if (keys.length) convertValue(part, raw.defaultValue);
  convertExpressions(part);
  convertValidators(part);
  const resets = field.flag('resetOnHide') ?? situation.dialect.dropsHidden;
  if (resets && hasModel && (draft.isConditional || situation.mayHide)) draft.set({ whenHidden: 'drop' });
  if (container) situation.conversion.nested(() => container.convertInside(part, CONVERTER));
  convertWrappers(part);
  convertTiming(part);
  listLeftovers(part, isOwnType);

  const config = draft.finish();
  if (isOwnType) field.leaveOut('type', situation.conversion.ownTypes.restore(type!, config));
  return config;
}

export function convertFields(list: readonly unknown[], situation: Situation): FieldConfig[] {
  const report = situation.conversion.reportFor(formatPath(situation.scope.path));
  const fields = list.map(fromJson).flatMap((raw, index): FieldConfig[] => {
    if (isRecord(raw)) return [convertField(raw, situation)];
    if (!isBlank(raw)) report(`[${index}]`, `${quote(raw)} is no field. Write an object with a "model".`);
    return [];
  });
  return fields.filter((field) => !showsNothing(field));
}

const CONVERTER: Converter = { all: convertFields, item: convertField };

import { isBlank, isRecord, type Bag } from '../../core/data/access.js';
import type { FieldConfig } from '../../core/definition/config.js';
import { fromJson, toText } from '../../core/definition/loose-values.js';
import { quote } from '../../core/faults.js';
import { Draft } from '../importing/draft.js';
import { Properties, type Report } from '../importing/properties.js';
import { WRITE_CHECK } from '../importing/remedies.js';
import { formatPath, keysOfPath, toModel, type Path } from '../importing/scope.js';
import { showsNothing, ungrouped } from '../importing/shapes.js';
import { convertValueScripts, convertVisibility, flagsOf } from './behaviour.js';
import { listLeftovers } from './leftovers.js';
import type { ComponentType, ConvertInside, Part, Situation } from './part.js';
import { convertCustomRules, convertMessages, convertValueRules, requireWhen } from './rules.js';
import { findType } from './types/index.js';
import { convertDefault, convertTexts, keepBlankStart, makeMultiple } from './values.js';

function keysOf({ type, inputType, name, key }: Bag): Path {
  const isRadio = type === 'checkbox' && inputType === 'radio' && !isBlank(name);
  return keysOfPath(toText(isRadio ? name : key) ?? '');
}

function convertValue(part: Part, type: ComponentType): void {
  const { component, draft, situation, keys } = part;
  convertValueRules(part);
  convertDefault(part);
  convertMessages(part);
  // In a list of values, a custom rule is each item's.
  const isMultiple = !type.ownsMultiple && !!component.flag('multiple');
  if (isMultiple) {
    convertCustomRules(part);
    makeMultiple(part);
  }
  convertValueScripts(part);
  keepBlankStart(part);
  situation.scope.declare(keys, draft.sort);
  for (const { model, type: inner } of draft.config.fields ?? [])
    situation.scope.declare(
      [...keys, ...[model as Path | string].flat()],
      inner === 'boolean' ? 'flag' : undefined,
    );
  if (!isMultiple) convertCustomRules(part);
}

function convertBehaviour(part: Part, type: ComponentType): void {
  const { component, rules, draft, situation, keys } = part;
  if (keys.length) convertValue(part, type);
  const flags = flagsOf(part);
  convertVisibility(part, flags.hidden);
  draft.lockWhen(flags.disabled);
  if (keys.length) rules.guard('required', WRITE_CHECK, () => requireWhen(part, flags['validate.required']));
  // A field that is never shown would get no value at all if it were dropped.
  const mayGo = (draft.isConditional || situation.mayHide) && !draft.isHidden && !draft.config.hidden;
  if (keys.length && mayGo && component.flag('clearOnHide') !== false) draft.set({ whenHidden: 'drop' });
}

function insideOf({ situation, draft, component }: Part): ConvertInside {
  const mayHide = (situation.mayHide || draft.isConditional) && !draft.isHidden;
  const isInTable = component.peek('type') === 'datagrid';
  return (components, keys) => {
    const scope = keys ? situation.scope.inside(keys) : situation.scope;
    return situation.conversion.nested(() =>
      convertComponents(components, { ...situation, scope, mayHide, isInTable }),
    );
  };
}

function convertComponent(raw: Bag, situation: Situation): FieldConfig[] {
  const { conversion, scope } = situation;
  const written = keysOf(raw);
  const typeName = toText(raw.type)?.trim() || undefined;
  const report: Report = conversion.reportFor(
    written.length ? formatPath([...scope.path, ...written]) : (typeName ?? ''),
  );
  const component = new Properties(raw, report);
  const { type, isOwn, isUnknown } = findType(typeName, component);
  component.pass('type');
  if (!type.holdsNoValue && !written.length) {
    report('key', `A ${quote(typeName)} with no key has no value, and is left out. Write it with a "model".`);
    return [];
  }

  const keys = type.holdsNoValue ? [] : written;
  const draft = new Draft();
  const part: Part = { situation, component, rules: component.inner('validate'), keys, draft, report };
  if (keys.length) draft.set({ model: toModel(keys) });
  type.convert(part);
  convertTexts(part, keys.length > 0);
  convertBehaviour(part, type);
  type.convertInside?.(part, insideOf(part));
  listLeftovers(part, isUnknown);

  const config = draft.finish();
  if (config.type === 'submit' && written.length)
    situation.buttons.push({ path: [...scope.path, ...written], report });
  if (isOwn) report('type', conversion.ownTypes.restore(typeName!, config));
  return showsNothing(config) ? [] : [config];
}

export function convertComponents(list: readonly unknown[], situation: Situation): FieldConfig[] {
  const report = situation.conversion.reportFor(formatPath(situation.scope.path));
  const fields = list.map(fromJson).flatMap((raw, index): FieldConfig[] => {
    if (isRecord(raw)) return convertComponent(raw, situation);
    if (!isBlank(raw))
      report(`components[${index}]`, `${quote(raw)} is no component. Write an object with a "model".`);
    return [];
  });
  return ungrouped(fields);
}

import type { NotConverted } from '../../../core/definition/config.js';
import { quote, suggestion } from '../../../core/faults.js';
import { pathTo } from '../../field-path.js';
import type { Section } from './reading/section.js';
import type { Setting } from './reading/setting.js';
import type { UiSchema } from './reading/ui-schema.js';
import { isMetAnyway, isOptionOfRjsf, reasonFor } from './reasons.js';
import { GLOBAL_OPTIONS } from './ui.js';

const FOR_EVERY_ITEM = /^(items|additionalItems|additionalProperties)$/;

function reasonForStray({ property, value }: Setting): string {
  if (typeof value === 'function') return 'A function is never run. Write one uiSchema for all the items.';
  if (isOptionOfRjsf(property)) return `RJSF ignores it too. Write "ui:${property}".`;
  return 'It is neither an option, which starts with "ui:", nor the object for a field. Mend it or remove it.';
}

function reasonForKey(key: string, { knownKeys }: Section): string {
  if (knownKeys.has('items') && knownKeys.size === 1 && !FOR_EVERY_ITEM.test(key))
    return `A list has no field ${quote(key)}. Move it under "items".`;
  const hint = suggestion(key, knownKeys);
  return `The schema has no ${quote(key)} here.${hint} Write the property's key, or remove it.`;
}

/** The sections inside one, each with its path and with what to say if it was laid over no field. */
function innerSections(section: Section, path: string): [Section, string, string][] {
  const inner: [Section, string, string][] = [];
  for (const [key, child] of section.children) {
    const pathOfChild = FOR_EVERY_ITEM.test(key) ? `${path}[]` : pathTo(path, key);
    inner.push([child, pathOfChild, reasonForKey(key, section)]);
  }
  for (const [key, list] of section.lists) {
    list.forEach((entry, index) => {
      const reason = `No field is drawn for ${key}[${index}]. Write its options at the value itself, or remove it.`;
      inner.push([entry, key === 'items' ? `${path}[${index}]` : path, reason]);
    });
  }
  return inner;
}

/** `ifUnplaced` is the reason for all that a section holds, if it names no field. */
function leftIn(section: Section, expectedPath: string, ifUnplaced: string): NotConverted[] {
  const isPlaced = section.path !== undefined;
  const field = section.path ?? expectedPath;
  const left: NotConverted[] = [];
  for (const [name, { property, value, isConverted, refusal }] of section.settings) {
    if (!isPlaced) left.push({ field, property, reason: ifUnplaced });
    else if (!isConverted && !isMetAnyway(name, value))
      left.push({ field, property, reason: refusal ?? reasonFor(name) });
  }
  for (const stray of section.strays) {
    left.push({ field, property: stray.property, reason: isPlaced ? reasonForStray(stray) : ifUnplaced });
  }
  const inside = innerSections(section, field).flatMap(([inner, path, reason]) =>
    leftIn(inner, path, isPlaced ? reason : ifUnplaced),
  );
  return [...left, ...inside];
}

/** A global option for lists holds even in a form that has none. */
function leftInGlobals({ settings }: Section): NotConverted[] {
  return [...settings].flatMap(([name, { property, value, refusal }]) => {
    if (GLOBAL_OPTIONS.has(name) ? !refusal : isMetAnyway(name, value)) return [];
    const reason = refusal ?? `It cannot be set for the whole form. ${reasonFor(name)}`;
    return { field: '', property, reason };
  });
}

function leftInDefinition(ref: string, definition: Section): NotConverted[] {
  if (definition.path !== undefined) return leftIn(definition, '', '');
  const reason = `No field has the $ref ${quote(ref, 300)}. Write it as the schema does, or remove it.`;
  return [{ field: '', property: `ui:definitions.${ref}`, reason }];
}

/** All that no field has taken, once the whole form is made. */
export function listNotConverted({ root, globals, definitions }: UiSchema): NotConverted[] {
  return [
    ...leftIn(root, '', ''),
    ...leftInGlobals(globals),
    ...[...definitions].flatMap(([ref, definition]) => leftInDefinition(ref, definition)),
  ];
}

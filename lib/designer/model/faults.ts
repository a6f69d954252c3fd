import { isRecord, type Key } from '../../core/data/access.js';
import { assemble } from '../../core/definition/assemble.js';
import { readDefinition } from '../../core/definition/read-definition.js';
import { unlessFaulty, type Fault } from '../../core/faults.js';
import { headOf, propertyOf, type Address } from '../../versions/written/access.js';
import type { Page } from '../page.js';

const toKey = (word: string): Key => (/^\d+$/.test(word) ? Number(word) : word);

/** `fields[2].item` as `['fields', 2, 'item']`. */
export const addressOf = ({ field }: Fault): Address => (field.match(/\w+/g) ?? []).map(toKey);

/** Its text without its code and its field, which the place of the message tells. */
export const detailOf = ({ message }: Fault): string => message.replace(/^\[.*?\] (Field .*?\)?: )?/, '');

/** The faults of a definition's own fields, at the places that these have as written. */
export function faultsOf(definition: unknown, page: Page): Fault[] {
  const settings = { ...page.registered.settings, postProcess: [], templates: page.templateNames };
  const head = headOf(definition);
  const whole = propertyOf(head, 'extends') && unlessFaulty(() => assemble(definition, settings));
  const own = isRecord(whole) ? { types: whole.types, fields: propertyOf(head, 'fields') ?? [] } : definition;
  return readDefinition(own, settings, page.hasTemplate).faults;
}

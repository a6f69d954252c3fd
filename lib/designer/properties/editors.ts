// Chooses the control for a property, mostly by the JSON Schema in its declaration.
import { isBlank, isRawNumber, isRecord, type Bag } from '../../core/data/access.js';
import type { Property } from '../../core/definition/declarations.js';
import { captionFrom } from '../../core/definition/model.js';
import { expression, flag, pattern, text, textOrFalse } from '../../core/definition/value-forms.js';
import { KINDS } from '../../core/kinds/built-in.js';
import { decoded, encodedLike } from '../../versions/written/access.js';
import type { Occurrence } from '../../versions/written/occurrences.js';
import type { State } from '../model/state.js';
import { optionsOf } from '../model/stored.js';
import { typeOptions } from '../palette/entries.js';
import { WORDS } from '../words.js';
import { orNothing, plain, structured, TEMPLATES, type Editor } from './editor.js';
import { checksEditor, fillsEditor, namesOf } from './list-editors.js';
import { OptionRows } from './option-rows.js';
import { sizeEditor } from './size-editor.js';
import { DYNAMIC, PROPERTIES } from './sections.js';

const json = (): Editor => structured({ type: 'json', rows: 2 });

const toOption = (value: unknown): Bag => ({
  value,
  caption: typeof value === 'boolean' ? WORDS[value ? 'yes' : 'no'] : captionFrom(String(value)),
});

/** These are on unless they are turned off, so they have three states. */
const ON_BY_DEFAULT = new Set(['feedback', 'limitToOptions', 'movable', 'copyable']);

function checkBox(read: Property['read']): Editor {
  return {
    ...plain({ type: 'boolean', class: 'dtf-designer-flag' }, read),
    write: (value) => value || undefined,
  };
}

/** A text that `false` hides, and that is hidden again once its box is empty. */
function hiddenText(): Editor {
  return {
    ...plain({ type: 'string', placeholder: WORDS.notShown }, (written) => written || undefined),
    write: (value) => value || false,
  };
}

/** A control for a value of the field's own type. */
function ownValue(field: Occurrence, written: unknown): Editor {
  const { typeName } = field;
  const kind = KINDS.get(typeName);
  const options = optionsOf(field);
  if (options.length && kind?.limited)
    return plain({ type: typeName === 'choices' ? 'choices' : 'choice', options }, decoded);
  if (typeName === 'boolean')
    return plain({ type: 'choice', options: [true, false].map(toOption) }, flag.read);
  if (kind?.numeric && !kind.accepts!('1', {}))
    return plain({ type: typeof written === 'string' ? 'decimal' : 'number' });
  if (kind?.numeric) return plain({ type: 'decimal' });
  if (kind?.temporal) return plain({ type: typeName });
  return kind?.text ? plain({ type: 'string' }) : json();
}

/** A list that is written as its one entry, where it has only one. */
function someOf(options: readonly Bag[], read: Property['read']): Editor {
  const write: Editor['write'] = (value, written) =>
    Array.isArray(value) && value.length === 1 && !Array.isArray(decoded(written))
      ? value[0]
      : encodedLike(written, orNothing(value));
  return { ...plain({ type: 'choices', inline: true, limitToOptions: false, options }, read), write };
}

function particular(
  name: string,
  property: Property,
  current: () => State,
  written: unknown,
): Editor | undefined {
  const state = current();
  const field = state.item.field!;
  switch (name) {
    case 'type':
      return plain({ type: 'choice', options: typeOptions(state, text.read(written)?.trim()) }, (type) =>
        String(type).trim(),
      );
    case 'options':
      return OptionRows.canEdit(written) ? new OptionRows(current) : undefined;
    case 'required':
      return typeof property.read(written) === 'string' ? undefined : checkBox(property.read);
    case 'default':
      return ownValue(field, written);
    case 'min':
    case 'max':
      return KINDS.get(field.typeName)?.temporal
        ? ownValue(field, written)
        : plain({ type: typeof written === 'string' ? 'decimal' : 'number' });
    case 'step':
      return plain({ type: typeof written === 'string' ? 'decimal' : 'number' });
    case 'checks':
      return checksEditor();
    case 'fillOnPick':
      return fillsEditor(state, field, written);
    case 'normalize':
      return someOf(['trim', 'upper', 'lower'].map(toOption), property.read);
    case 'uniqueBy': {
      const columns = state.item.children.flatMap((child) => state.outline.keyedIn(child.field!));
      const editor = someOf(namesOf(columns), property.read);
      return { ...editor, config: { ...editor.config, description: WORDS.uniqueTogether } };
    }
    case 'accept':
      return plain({ type: 'string', placeholder: '.pdf, image/*' }, (kinds) =>
        (property.read(kinds) as string[]).join(', '),
      );
    case 'maxSize':
      return sizeEditor(state.page.say);
    case 'description':
      return plain({ type: 'text', rows: 2 }, text.read);
    case 'messages':
      return isRecord(decoded(written))
        ? structured({ type: 'map<string>', newKey: 'required' })
        : plain({ type: 'string' }, text.read);
    default:
      return undefined;
  }
}

function declared(name: string, { schema, read }: Property, written: unknown): Editor {
  if (schema === expression.schema)
    return plain({ type: TEMPLATES[name.endsWith('When') ? 'condition' : 'formula'] }, String);
  if (schema === flag.schema && !ON_BY_DEFAULT.has(name)) return checkBox(read);
  const choices = schema === flag.schema ? [true, false] : schema.enum;
  if (Array.isArray(choices)) return plain({ type: 'choice', options: choices.map(toOption) }, read);
  if (schema.type === 'integer') return plain({ type: 'integer' }, read);
  if (schema === textOrFalse.schema && written === false) return hiddenText();
  const isText = schema === text.schema || schema === pattern.schema || schema === textOrFalse.schema;
  return isText ? plain({ type: 'string' }, read) : json();
}

function holdsCode(value: unknown): boolean {
  if (isRawNumber(value)) return false;
  if (typeof value !== 'object' || !value) return typeof value === 'function' || typeof value === 'bigint';
  return !(Array.isArray(value) || isRecord(value)) || Object.values(value).some(holdsCode);
}

/** A value that the property's own control could not show is edited as JSON, so that it is never lost. */
export function editorFor(name: string, current: () => State, written: unknown): Editor {
  if (holdsCode(written)) return plain({ readOnly: true }, () => current().page.say(WORDS.setInCode));
  if (name.startsWith(DYNAMIC)) return plain({ type: TEMPLATES.formula }, String);
  const property = PROPERTIES.get(name)!;
  if (!isBlank(written) && property.read(written) === undefined) return json();
  return particular(name, property, current, written) ?? declared(name, property, written);
}

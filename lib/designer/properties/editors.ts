// Chooses the control for a property, mostly by the JSON Schema in its declaration.
import { isBlank, isEmpty, isRecord, type Bag } from '../../core/data/access.js';
import type { FieldConfig } from '../../core/definition/config.js';
import type { Property } from '../../core/definition/declarations.js';
import { captionFrom } from '../../core/definition/model.js';
import { expression, flag, pattern, text, textOrFalse } from '../../core/definition/value-forms.js';
import { KINDS } from '../../core/kinds/built-in.js';
import { decoded, encodedLike } from '../../versions/written/access.js';
import type { Occurrence } from '../../versions/written/occurrences.js';
import { captionOf, modelText } from '../model/outline.js';
import type { State } from '../model/state.js';
import { optionsOf } from '../model/stored.js';
import { typeOptions } from '../palette/entries.js';
import { WORDS } from '../words.js';
import { TEMPLATES, type Editor } from './editor.js';
import { OptionRows } from './option-rows.js';
import { DYNAMIC, PROPERTIES } from './sections.js';

const orNothing = (value: unknown): unknown => (isEmpty(value) ? undefined : value);

function plain(config: FieldConfig, read: (written: unknown) => unknown = (written) => written): Editor {
  return { config, show: (written) => (isBlank(written) ? undefined : read(written)), write: orNothing };
}

/** A list or an object. The form edits a copy, so what it does not show of that stays. */
function structured(config: FieldConfig, tidy: (value: never) => unknown = (value) => value): Editor {
  return {
    config,
    show: (written) => (isBlank(written) ? undefined : JSON.parse(JSON.stringify(decoded(written)))),
    write: (value, written) =>
      encodedLike(
        written,
        orNothing(isBlank(value) ? value : JSON.parse(JSON.stringify(tidy(value as never)))),
      ),
  };
}

const json = (): Editor => structured({ type: 'json', rows: 2 });

const toOption = (value: unknown): Bag => ({
  value,
  caption: typeof value === 'boolean' ? WORDS[value ? 'yes' : 'no'] : captionFrom(String(value)),
});

/** These are on unless they are turned off, so they have three states. */
const ON_BY_DEFAULT = /^(feedback|limitToOptions|movable|copyable)$/;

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

/** Keeps the message of an unfinished check. With no condition at all, the list would read as the caller's own. */
const NO_CONDITION = 'true';

function checksEditor(): Editor {
  const levels = [
    { value: 'error', caption: WORDS.levelError },
    { value: 'warning', caption: WORDS.levelWarning },
  ];
  const fields = [
    { model: 'validWhen', caption: WORDS.checkHolds, type: TEMPLATES.condition },
    { model: 'message', caption: WORDS.checkMessage },
    {
      model: 'level',
      caption: WORDS.checkLevel,
      type: 'radio',
      inline: true,
      options: levels,
      default: 'error',
    },
  ];
  const complete = (checks: Bag[]): Bag[] =>
    checks
      .filter(({ validWhen, message }) => !isBlank(validWhen) || !isBlank(message))
      .map((check) => (isBlank(check.validWhen) ? { ...check, validWhen: NO_CONDITION } : check));
  const editor = structured({ type: 'array<object>', addCaption: WORDS.addCheck, fields }, complete);
  const toRow = (check: Bag): Bag => (check.validWhen === NO_CONDITION ? { ...check, validWhen: '' } : check);
  return { ...editor, show: (written) => (editor.show(written) as Bag[] | undefined)?.map(toRow) };
}

const namesOf = (fields: readonly Occurrence[]): Bag[] =>
  fields.map((one) => ({ value: modelText(one), caption: captionOf(one) }));

function fillsEditor({ outline }: State, field: Occurrence, fills: unknown): Editor {
  const isSibling = (one: Occurrence): boolean =>
    one !== field && !!one.model?.length && one.scopes[0]!.join() === field.scopes[0]!.join();
  const siblings = namesOf(outline.fields.filter(isSibling));
  const others = Object.keys(Object(decoded(fills))).filter(
    (key) => !siblings.some(({ value }) => value === key),
  );
  const fields = [
    {
      model: 'target',
      caption: WORDS.fillTarget,
      type: 'choice',
      options: [...siblings, ...others],
    },
    {
      model: 'value',
      caption: WORDS.fillValue,
      type: TEMPLATES.formula,
      dynamic: { default: "target ? '$option.' + target : ''" },
    },
  ];
  return {
    config: { type: 'array<object>', addCaption: WORDS.addFill, fields },
    show: (written) => Object.entries(Object(decoded(written))).map(([target, value]) => ({ target, value })),
    write(rows, written) {
      const entries = ((rows ?? []) as Bag[])
        .filter(({ target, value }) => target && value)
        .map(({ target, value }) => [target, value]);
      return entries.length ? encodedLike(written, Object.fromEntries(entries)) : undefined;
    },
  };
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
    case 'uniqueBy':
      return someOf(
        namesOf(state.item.children.flatMap((child) => state.outline.keyedIn(child.field!))),
        property.read,
      );
    case 'accept':
      return plain({ type: 'string', placeholder: '.pdf, image/*' }, (kinds) =>
        (property.read(kinds) as string[]).join(', '),
      );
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
  if (schema === flag.schema && !ON_BY_DEFAULT.test(name)) return checkBox(read);
  const choices = schema === flag.schema ? [true, false] : schema.enum;
  if (Array.isArray(choices)) return plain({ type: 'choice', options: choices.map(toOption) }, read);
  if (schema.type === 'integer') return plain({ type: 'integer' }, read);
  if (schema === textOrFalse.schema && written === false) return hiddenText();
  const isText = schema === text.schema || schema === pattern.schema || schema === textOrFalse.schema;
  return isText ? plain({ type: 'string' }, read) : json();
}

function holdsCode(value: unknown): boolean {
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

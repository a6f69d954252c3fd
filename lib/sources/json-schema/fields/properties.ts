import { own } from '../../../core/data/access.js';
import type { FieldConfig } from '../../../core/index.js';
import type { Merged } from '../merged.js';
import type { Conditional, Situation } from './conditional.js';
import { conditionalsOf } from './conditions.js';
import type { FieldMaker } from './field-maker.js';
import { isNamedType } from './named-types.js';
import { isChosen, PropertyCases, type Case } from './property-cases.js';

/** A field's options are fixed, so each set of conditions that hold at once has a field. These allow seven, and five. */
const MOST_COMBINED_CHOICES = 120;
const MOST_COMBINED_OTHERS = 26;

/** The keywords with which a condition only adds to an object. */
const ADDS_TO_OBJECT = /^(type|properties|required|allOf|if|then|else|dependen.*|\$ref|\$comment)$/;

const EMPTY_VALUES = { boolean: false, array: [], object: {} };

const modelOf = (key: string): string | string[] => (/^[\w$-]+$/.test(key) ? key : [key]);

/** A new record should not need a click to say what can only be one thing, "no" or "none". */
function obviousValue(schema: Merged): unknown {
  const { values, alternatives, types } = schema;
  if (values?.length === 1) return values[0] === null ? () => null : values[0];
  if (schema.isNull) return () => null;
  return alternatives ? undefined : own(EMPTY_VALUES, types.join());
}

/** Adds what follows from being a property, which is required or not. */
function asProperty(maker: FieldMaker, field: FieldConfig, schema: Merged, required: boolean): FieldConfig {
  if (required) {
    const initial = field.default ?? obviousValue(schema);
    return { ...field, required: 'present', ...(initial !== undefined && { default: initial }) };
  }
  const optional = { ...field };
  const refusesEmpty = field.minLength || field.minItems || schema.text('pattern') || schema.text('format');
  // Clearing it has to take the key away.
  if (refusesEmpty && !field.nullable) optional.emptyAs = 'absent';
  // Named types that hold named types would otherwise all unfold at once.
  if (maker.inNamedType && isNamedType(field.type) && !schema.types.includes('array'))
    optional.onRequest = true;
  return optional;
}

/** The field for one property, without its `model`. */
export function propertyField(
  maker: FieldMaker,
  schema: Merged,
  required: boolean,
  inline = false,
): FieldConfig {
  return asProperty(maker, maker.field(schema, inline), schema, required);
}

/** Whether the conditions only add to one object, whose own fields can then follow them. */
function extendsOneObject({ base, hasBase, cases }: PropertyCases): boolean {
  const isObject = ({ types, alternatives, values }: Merged): boolean =>
    !alternatives && !values && types.filter((type) => type !== 'null').join() === 'object';
  const onlyAdds = (schema: Merged): boolean =>
    (isObject(schema) || (hasBase && !schema.types.length)) &&
    schema.parts.every((part) => Object.keys(part).every((keyword) => ADDS_TO_OBJECT.test(keyword)));
  if (hasBase && !(isObject(base) && base.propertyNames.length)) return false;
  return cases.length > 0 && cases.every(({ schema }) => onlyAdds(schema) && !conditionalsOf(schema).length);
}

function extendedField(
  maker: FieldMaker,
  property: PropertyCases,
  key: string,
  required: boolean,
): FieldConfig {
  const schema = property.hasBase ? property.base : property.base.of({ type: 'object' });
  const inherited = property.cases.map(({ conditional }) => conditional.within(key));
  return asProperty(maker, maker.extendedObject(schema, inherited), schema, required);
}

/** Shows each group's field while it is the chosen one, and fills in its default only then. */
function followConditions(fields: FieldConfig[], groups: Case[][], property: PropertyCases): void {
  const baseDefault = property.hasBase ? fields[0]!.default : undefined;
  const isFixed =
    !property.hasConditionalDefault && !property.isSometimesAbsent && typeof baseDefault !== 'function';
  fields.forEach((field, index) => {
    const isShown = (...situation: Situation): boolean =>
      isChosen(groups[index]!, groups, situation) && property.isShown(situation);
    field.visibleWhen = isShown;
    if (isFixed && index === 0) return;
    field.default = (...situation: Situation): unknown => {
      if (!isShown(...situation)) return undefined;
      const value = property.defaultIn(situation) ?? baseDefault;
      return typeof value === 'function' ? value() : value;
    };
  });
}

/** One field for the property, and one more for each set of conditions under which it has another shape. At most one shows. */
export function propertyFields(
  maker: FieldMaker,
  object: Merged,
  key: string,
  conditionals: readonly Conditional[],
): FieldConfig[] {
  const property = new PropertyCases(object, key, conditionals);
  const required = object.requires(key);
  // An expression in code sees one object up, and no farther.
  const isExtended = !conditionals.some(({ isInherited }) => isInherited) && extendsOneObject(property);
  const isChoice = property.cases.every(({ schema }) => schema.values);
  const mostCombined = isChoice ? MOST_COMBINED_CHOICES : MOST_COMBINED_OTHERS;
  const groups = isExtended ? [[]] : property.groups(maker.hasRoom ? mostCombined : 0);
  const varies = groups.length > 1 || property.isSometimesAbsent || property.hasConditionalDefault;

  const fields = groups.map((group) => {
    const schema = property.schemaOf(group);
    const control = isExtended
      ? extendedField(maker, property, key, required)
      : propertyField(maker, schema, required);
    const field: FieldConfig = { model: modelOf(key), ...control };
    maker.noteTitle(field, key, schema);
    if (property.isSometimesRequired) field.requiredWhen = (...situation) => property.isRequired(situation);
    return field;
  });
  if (varies) followConditions(fields, groups, property);
  return [...fields, ...maker.faultRows(property.base.faults, String(fields[0]!.caption ?? key))];
}

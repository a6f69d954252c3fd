import type { Expression, FieldConfig } from '../../../core/index.js';
import type { OpenTuple } from './tracing-builder.js';

/** No type has both fixed positions and further items. So a tuple edits the first, and a list shows only the others. */
export function splitOpenTuple(
  field: FieldConfig,
  { positions, rest }: OpenTuple,
): { tuple: FieldConfig; list: FieldConfig } {
  const { item, ...whole } = field;
  const isFurther: Expression = (_, { $index }) => Number($index) >= positions.length;
  const followsPositions: Expression = (object, locals) => {
    const { visibleWhen } = field;
    const isShown = typeof visibleWhen !== 'function' || visibleWhen(object, locals);
    return isShown && Array.isArray(locals.$value) && locals.$value.length >= positions.length;
  };
  return {
    tuple: { ...whole, type: 'tuple', fields: positions },
    list: {
      model: field.model,
      type: 'array',
      caption: 'Further items',
      checkedBy: 'schema',
      // Moving up would take an item to a position of another type.
      movable: false,
      visibleWhen: followsPositions,
      item: { ...rest, visibleWhen: isFurther },
    },
  };
}

import { isBlank, isRecord, own, type Bag } from '../../core/data/access.js';
import type { FieldConfig } from '../../core/definition/config.js';
import { fromJson } from '../../core/definition/loose-values.js';
import { quote } from '../../core/faults.js';
import { EACH } from '../importing/formulas/formula.js';
import type { Path } from '../importing/scope.js';
import { holdsRequired, linesOf, listOfItems, ungrouped, UNEVEN_COLUMNS } from '../importing/shapes.js';
import { convertGroupClasses, takeCellWidth } from './appearance.js';
import { inside, type Part, type Situation } from './part.js';

/** Converts the fields that a container holds. */
export interface Converter {
  all(list: readonly unknown[], situation: Situation): FieldConfig[];
  item(raw: Bag, situation: Situation, keys: Path): FieldConfig;
}

interface Container {
  /** Our type for it. Without one, it is a plain object or group. */
  type: string | undefined;
  sort: 'list' | 'record';
  isOwnType: boolean;
  convertInside(part: Part, converter: Converter): void;
}

/** formly has no type for most of these. Its manual gives these names to the ones that an app writes. */
const GROUP_TYPES: Record<string, string> = {
  'formly-group': '',
  object: '',
  stepper: 'steps',
  tabs: 'tabs',
};
const LIST_TYPES = /^(repeat|repeatSection|repeat-section|array)$/;

function convertGroup(part: Part, converter: Converter): void {
  const { field, draft, keys } = part;
  let fields = converter.all(field.list('fieldGroup') ?? [], inside(part));
  const lineProperty = convertGroupClasses(part);
  if (lineProperty) {
    const { lines, isEven } = linesOf(
      fields.map((child) => ({ width: takeCellWidth(child), fields: [child] })),
    );
    if (!isEven) field.leaveOut(lineProperty, UNEVEN_COLUMNS);
    fields = lines;
  }
  if (keys.length)
    draft.set({ default: draft.config.default ?? {}, required: holdsRequired(fields) || undefined });
  // Each child of tabs or steps is a page.
  draft.set({ fields: draft.config.type ? fields : ungrouped(fields) });
}

function convertList(part: Part, converter: Converter): void {
  const { field, props, draft, keys, situation } = part;
  draft.set({
    addCaption: props.text(props.spelling('addText', 'btnText', 'addLabel')),
    removeCaption: props.text(props.spelling('removeText', 'removeLabel')),
  });
  const item = fromJson(field.take('fieldArray')) ?? { fieldGroup: props.list('fields') ?? [] };
  if (!isRecord(item)) {
    draft.set({ type: 'array<any>' });
    return field.leaveOut('fieldArray', `It is ${quote(item)}. Write "item", or "fields".`);
  }
  const within = inside(part, EACH);
  if (isBlank(item.fieldGroup))
    return draft.set(
      listOfItems(converter.item(item, { ...within, scope: situation.scope }, [...keys, EACH])),
    );
  // The item itself is the group's object.
  const { key: _position, defaultValue, ...group } = item;
  const fields = ungrouped(converter.all([group], { ...within, model: within.scope.path }));
  draft.set({ fields, item: isRecord(defaultValue) ? { default: defaultValue } : undefined });
}

/** Gives nothing for a field that holds no others. */
export function containerOf({ field, props, keys }: Part, type: string | undefined): Container | undefined {
  const repeats =
    field.peek('fieldArray') !== undefined || (/repeat/i.test(type ?? '') && !!props.peek('fields'));
  if (repeats && keys.length)
    return {
      type: 'array',
      sort: 'list',
      isOwnType: !LIST_TYPES.test(type ?? 'array'),
      convertInside: convertList,
    };
  if (field.peek('fieldGroup') === undefined) return undefined;
  const ours = own<string>(GROUP_TYPES, type ?? 'object');
  return {
    type: ours || undefined,
    sort: 'record',
    isOwnType: ours === undefined,
    convertInside: convertGroup,
  };
}

// Components that hold others.
import { own } from '../../../core/data/access.js';
import type { FieldConfig } from '../../../core/definition/config.js';
import { fromJson } from '../../../core/definition/loose-values.js';
import { asText } from '../../../core/definition/options.js';
import { EACH } from '../../importing/formulas/formula.js';
import { holdsRequired, linesOf, ungrouped, UNEVEN_COLUMNS } from '../../importing/shapes.js';
import { copyText } from '../../importing/texts.js';
import type { ComponentType, ConvertInside, Part } from '../part.js';
import { namesOf } from '../script.js';

/** A wider table would not fit a page. */
const MOST_COLUMNS = 6;

const childrenOf = ({ component }: Part): unknown[] => component.list('components') ?? [];

function componentsIn(holder: unknown): unknown[] {
  const components = fromJson(own(holder, 'components'));
  return Array.isArray(components) ? components : [];
}

function layout(
  fieldsOf: (part: Part, inside: ConvertInside) => FieldConfig[],
  convert = (_part: Part): void => {},
): ComponentType {
  return {
    holdsNoValue: true,
    convert,
    convertInside: (part, inside) => part.draft.set({ fields: fieldsOf(part, inside) }),
  };
}

function box(captionKey: string): ComponentType {
  function convert(part: Part): void {
    const { component, draft } = part;
    draft.setType(undefined, { type: 'fieldset' });
    if (!component.flag('hideLabel')) copyText(component, captionKey, draft, 'caption', namesOf(part));
    component.pass(captionKey);
    const [collapsible, collapsed] = [component.flag('collapsible'), component.flag('collapsed')];
    if (collapsible) draft.set({ collapsible, collapsed: collapsed || undefined });
  }
  return layout((part, inside) => inside(childrenOf(part)), convert);
}

const columns = layout(({ component }, inside) => {
  const toCell = (column: unknown) => ({
    width: Number(own(column, 'width')) || 6,
    fields: inside(componentsIn(column)),
  });
  const { lines, isEven } = linesOf((component.list('columns') ?? []).map(toCell));
  if (!isEven) component.leaveOut('columns', UNEVEN_COLUMNS);
  return lines;
});

const table = layout(({ component }, inside) =>
  (component.list('rows') ?? []).flatMap(
    (row) => linesOf([row].flat().map((cell) => ({ width: 0, fields: inside(componentsIn(cell)) }))).lines,
  ),
);

const tabs = layout(
  (part, inside) =>
    childrenOf(part).map((tab) => ({
      caption: asText(own(tab, 'label')),
      fields: inside(componentsIn(tab)),
    })),
  ({ draft }) => draft.setType(undefined, { type: 'tabs' }),
);

const container: ComponentType = {
  convert: ({ draft }) => draft.setType('record', { type: 'object', default: {} }),
  convertInside(part, inside) {
    const fields = inside(childrenOf(part), part.keys);
    part.draft.set({ fields, required: holdsRequired(fields) || undefined });
  },
};

function grid(isTable: boolean): ComponentType {
  return {
    ownsMultiple: true,
    convert({ component, rules, draft }) {
      const startsEmpty = isTable ? component.flag('initEmpty') : !component.flag('openWhenEmpty');
      draft.setType('list', {
        type: 'array',
        default: startsEmpty ? [] : [{}],
        minItems: rules.count('minLength') || undefined,
        maxItems: rules.count('maxLength') || undefined,
        addCaption: component.text('addAnother'),
        movable: component.flag('reorder') ? undefined : false,
      });
      if (component.flag('disableAddingRemovingRows'))
        draft.set({ addCaption: false, removeCaption: false, copyable: false });
      component.pass('multiple');
    },
    convertInside(part, inside) {
      const fields = ungrouped(inside(childrenOf(part), [...part.keys, EACH]));
      const isCell = ({ model, fields: inner }: FieldConfig): boolean => model !== undefined && !inner;
      const fits = isTable && fields.length <= MOST_COLUMNS && fields.every(isCell);
      part.draft.set({ type: fits ? 'table' : 'array', fields });
    },
  };
}

export const STRUCTURES: Record<string, ComponentType> = {
  panel: box('title'),
  fieldset: box('legend'),
  well: box('legend'),
  columns,
  table,
  tabs,
  container,
  datagrid: grid(true),
  editgrid: grid(false),
};

/** For an app's own type that holds components, by whether it has a value. */
export const OWN_GROUP = layout((part, inside) => inside(childrenOf(part)));

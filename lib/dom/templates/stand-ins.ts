// What is drawn in place of a field's template while its value has no fields to show.
import { LiveField } from '../../core/form/field.js';
import type { FieldTemplate } from '../api.js';
import { addButton } from '../controls/items.js';
import { reading } from '../controls/readings.js';
import { watch } from '../controls/watch.js';
import type { Template } from '../drawing/stage.js';
import { create, createButton } from '../elements.js';
import { builtInTemplate } from './code-template.js';

/** Shows a value of the wrong shape, and offers to clear it. */
const misshapen: FieldTemplate = (field, slots) => {
  const value = reading(field, slots) as HTMLElement;
  const holder = create('span');
  const clear = createButton('dtf-button', '', () => {
    field.setValue(undefined);
    field.focus();
  });
  value.classList.add('dtf-code');
  watch(
    field,
    () => [field.readOnly, field.caption],
    () => {
      clear.textContent = field.say('clear');
      clear.ariaLabel = `${field.say('clear')} ${field.caption}`;
      holder.replaceChildren(...(field.readOnly ? [] : [clear]));
    },
  );
  return create('div', 'dtf-bar', value, holder);
};

/** A button that shows the fields of an absent object. */
const collapsed: Template = {
  edits: false,
  showsErrors: false,
  draw(site, attach, context) {
    const { form } = site.stage;
    const control: FieldTemplate = (field) => {
      const node = LiveField.nodeOf(field);
      const open = (): void => {
        form.values.setOpened(node, true);
        form.navigation.focus(node);
      };
      return addButton(field, () => form.act(open));
    };
    return builtInTemplate(control).draw(site, attach, context);
  },
};

export const STAND_INS = { misshapen: builtInTemplate(misshapen), collapsed };

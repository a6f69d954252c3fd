import type { Bag } from '../../core/data/access.js';
import { toKeys } from '../../core/data/paths.js';
import type { FieldConfig } from '../../core/definition/config.js';
import { asText } from '../../core/definition/options.js';
import { FaultError } from '../../core/faults.js';
import { create, focusables, setAttribute, setText } from '../../dom/elements.js';
import { changeAt, valueAt } from '../../versions/written/access.js';
import { Refusal } from '../editing/refusal.js';
import { conditionBox } from '../formulas/condition-box.js';
import { formulaBox } from '../formulas/formula-box.js';
import { Vocabulary } from '../formulas/vocabulary.js';
import { detailOf } from '../model/faults.js';
import type { Session } from '../model/session.js';
import type { State } from '../model/state.js';
import { warningsOf } from '../model/warnings.js';
import { InnerForm } from '../view/inner-form.js';
import { WORDS } from '../words.js';
import { captionOfProperty } from './captions.js';
import { TEMPLATES } from './editor.js';
import { pasteBox } from './paste-box.js';
import { Sheet } from './sheet.js';

/** The properties of the selected field, or of the form, in a `<dtf-form>`. */
export class PropertyPane {
  readonly element: HTMLElement;
  readonly #inner: InnerForm;
  readonly #fault = create('div', 'dtf-designer-fault');
  readonly #warnings = create('div', 'dtf-designer-fault dtf-designer-warnings');
  readonly #note = create('p', 'dtf-note');
  /** The address of the field that is shown. */
  #shown: string | undefined;
  #sheet: Sheet | undefined;
  readonly #formData: Bag = {};
  /** Why what a control shows is not written, by property. */
  readonly #refusals = new Map<string, string>();

  constructor(private readonly session: Session) {
    const vocabulary = (path: string): Vocabulary => new Vocabulary(session.state, String(toKeys(path)[0]));
    this.#inner = new InnerForm(session.state.page.locale, (path) => this.#onEdit(String(toKeys(path)[0])));
    this.#inner.form.templates = {
      [TEMPLATES.formula]: (field, slots) => formulaBox(field, slots, () => vocabulary(field.path)),
      [TEMPLATES.condition]: (field, slots) => conditionBox(field, slots, () => vocabulary(field.path)),
      [TEMPLATES.paste]: pasteBox,
    };
    this.#fault.role = 'status';
    this.element = create(
      'div',
      'dtf-designer-sheet',
      this.#fault,
      this.#warnings,
      this.#inner.element,
      this.#note,
    );
  }

  /** Shows the selected field afresh, even if it is at the address of the last one. */
  forget(): void {
    this.#shown = undefined;
  }

  update(): void {
    const { state } = this.session;
    const { item, page } = state;
    const { form } = this.#inner;
    // It is a part of the frame, so it does not turn round with the locale as the preview does.
    setAttribute(form, 'dir', this.element.matches(':dir(rtl)') ? 'rtl' : 'ltr');
    const isNewField = item.address.join() !== this.#shown;
    this.#shown = item.address.join();
    if (isNewField) {
      this.#sheet = item.field && new Sheet(() => this.session.state);
      this.#refusals.clear();
      // Nothing of one field's form, such as an open section or half a condition, is for the next.
      Object.assign(form, { fields: [], data: {}, errors: undefined });
      this.#inner.refresh();
    } else this.#sheet?.update();
    Object.assign(
      form,
      this.#sheet ? { fields: this.#sheet.fields, data: this.#sheet.data } : this.#ofForm(state),
    );
    this.#inner.refresh();

    const unknown = this.#sheet?.unknownNames.join(', ');
    const version = !item.field && valueAt(state.definition, ['version']);
    setText(this.#fault, item.fault ? detailOf(item.fault) : '');
    setText(this.#warnings, warningsOf(state, item).join('\n'));
    if (unknown) setText(this.#note, page.say(WORDS.unknownKept, { names: unknown }));
    else setText(this.#note, version ? page.say(WORDS.versionNote, { version }) : '');
  }

  focus(): void {
    const [first] = focusables(this.#inner.element);
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
  }

  #ofForm({ definition, outline }: State): { fields: FieldConfig[]; data: Bag } {
    this.#formData.title = asText(valueAt(definition, ['title']));
    const readOnly = !outline.root.container || this.session.state.page.hasFixedFields;
    return {
      fields: [{ model: 'title', caption: captionOfProperty('title'), feedback: false, readOnly }],
      data: this.#formData,
    };
  }

  #onEdit(name: string): void {
    const { session } = this;
    const { state } = session;
    const retitled = (): State =>
      state.with({
        definition: changeAt(state.definition, ['title'], () => this.#formData.title || undefined),
      });
    try {
      const next = this.#sheet ? this.#sheet.edit(name) : retitled();
      const isTyped = name !== 'model' && this.#inner.isTyping;
      this.#refusals.delete(name);
      this.#showRefusals();
      session.apply(next, isTyped ? `${this.#shown} ${name}` : undefined);
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof FaultError)) throw error;
      this.#refusals.set(name, error instanceof FaultError ? error.detail : error.message);
      this.#showRefusals();
      this.#inner.refresh();
    }
  }

  #showRefusals(): void {
    this.#inner.form.errors = [...this.#refusals].map(([name, message]) => ({ path: `/${name}`, message }));
  }
}

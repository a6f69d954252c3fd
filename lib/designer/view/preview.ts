import { isContainer, type Bag } from '../../core/data/access.js';
import { clone } from '../../core/data/compare.js';
import { toKeys, toPointer } from '../../core/data/paths.js';
import { quote, unlessFaulty } from '../../core/faults.js';
import type { FieldTemplate } from '../../dom/api.js';
import { create, focusedNear, setText, withAttributes } from '../../dom/elements.js';
import { readVersions } from '../../versions/migration/history.js';
import { migrate } from '../../versions/migration/migrate.js';
import { mapValues, moveValues } from '../../versions/migration/steps.js';
import { isSamePath, staysInItem, type Move } from '../../versions/paths.js';
import { changeAt, decoded, propertyOf, valueAt } from '../../versions/written/access.js';
import { settingOf, type Occurrence } from '../../versions/written/occurrences.js';
import { detailOf } from '../model/faults.js';
import { dynamicOf, isInside, type Item, type Outline } from '../model/outline.js';
import type { Session } from '../model/session.js';
import { optionsOf, type ValueChange } from '../model/stored.js';
import { WORDS } from '../words.js';
import type { Dragging, Target } from './dragging.js';
import { InnerForm } from './inner-form.js';
import { labelOf } from './labels.js';
import { bringIntoView } from './scrolling.js';

const FAULT = 'dtf-fault';
const SELECTED = 'dtf-selected';

const showFault: FieldTemplate = ({ config }) => create('div', 'field-fault', String(config.message));

/** The rename that one edit, undo or redo was. That of a new field is in no migration. */
function renameBetween(before: Outline, after: Outline): Move | undefined {
  if (before.fields.length !== after.fields.length) return undefined;
  const index = after.fields.findIndex(({ path }, at) => !isSamePath(path, before.fields[at]!.path));
  const old = before.fields[index];
  const field = after.fields[index];
  if (!old?.model || !field?.model || !isSamePath(old.holder, field.holder)) return undefined;
  const move = { from: old.path, to: field.path };
  const isGone = !after.fields.some(({ path }) => isSamePath(path, move.from));
  const isNew = !before.fields.some(({ path }) => isSamePath(path, move.to));
  return isGone && isNew && staysInItem(move) ? move : undefined;
}

/** The options of a field that one edit, undo or redo gave other values. */
function changedOptions(before: Outline, field: Occurrence): ValueChange[] {
  const valuesOf = (one: Occurrence): unknown[] => optionsOf(one).map(({ value }) => value);
  const earlier = before.fields.find(({ model, path }) => model && isSamePath(path, field.path));
  const old = earlier ? valuesOf(earlier) : [];
  const now = valuesOf(field);
  if (old.length !== now.length) return [];
  return old.flatMap((value, index): ValueChange[] => (now.includes(value) ? [] : [[value, now[index]]]));
}

/** The form as it will be, to fill in. */
export class Preview {
  readonly element: HTMLElement;
  readonly #inner: InnerForm;
  readonly #note = withAttributes(create('p', 'dtf-note'), { role: 'status' });
  #sample: unknown;
  #drawn: Outline | undefined;
  /** Changes when the record that the form starts from does. */
  #start = '';
  #standIns = '';
  #marked: { address: string; row: Element | null } | undefined;

  constructor(
    private readonly session: Session,
    dragging: Dragging,
  ) {
    const { page } = session.state;
    this.#inner = new InnerForm(page.locale, () => setText(this.#note, ''));
    this.element = create('div', 'dtf-designer-preview', this.#inner.element, this.#note);
    const { form } = this.#inner;
    form.templates = { ...page.templates, [FAULT]: showFault };
    form.addEventListener('dtf-submit', () => setText(this.#note, page.say(WORDS.wouldSave)));
    form.addEventListener('click', ({ target }) => {
      const { item } = this.#targetAt(target as Element);
      if (item.parent) session.select(item.address);
    });
    dragging.accept(this.element, (target) => this.#targetAt(target));
  }

  setSample(sample: unknown): void {
    this.#sample = isContainer(sample) ? sample : undefined;
    this.startOver();
  }

  startOver(): void {
    const { definition } = this.session.state;
    const sample = this.#sample;
    const migrated = (): unknown =>
      migrate(definition, sample, readVersions(this.session.loaded).version).data;
    const data = sample && (unlessFaulty(migrated) ?? clone(sample));
    Object.assign(this.#inner.form, { mode: sample ? 'edit' : 'create', data: null });
    this.#inner.refresh();
    this.#inner.form.data = (data ?? {}) as Bag;
    this.#inner.refresh();
  }

  update(): void {
    const { outline, item } = this.session.state;
    if (outline !== this.#drawn) this.#draw(outline);
    this.#drawn = outline;
    this.#mark(item);
  }

  #draw(outline: Outline): void {
    const { form } = this.#inner;
    const { root, fields, definition } = outline;
    const { say } = this.session.state.page;
    const migrations = quote(valueAt(definition, ['migrations']), Infinity);
    const defaults = this.#sample ? [] : fields.flatMap((field) => this.#defaultOf(field));
    const start = migrations + quote(defaults, Infinity);
    const wasFilledIn = !!this.#drawn && form.editor.changed && this.#start.startsWith(migrations);
    if (this.#drawn && form.data) this.#bringDataAlong(form.data, this.#drawn);
    this.#giveStandIns(outline);
    form.fields = (
      root.fault
        ? [{ type: FAULT, caption: false, message: detailOf(root.fault) }]
        : this.#withFaultsShown(outline)
    ) as never;
    if (start !== this.#start && !wasFilledIn) this.startOver();
    else this.#inner.refresh();
    this.#start = start;
    setText(this.#note, root.children.length || root.fault ? '' : say(WORDS.emptyForm));
  }

  /** What has been filled in follows the edits that are in no migration. */
  #bringDataAlong(data: unknown, before: Outline): void {
    const { outline, item } = this.session.state;
    const renamed = renameBetween(before, outline);
    if (renamed) moveValues(data, renamed);
    else if (item.field?.model) mapValues(data, item.field.path, changedOptions(before, item.field));
  }

  #defaultOf(field: Occurrence): unknown[] {
    const start = settingOf(field, 'default') ?? dynamicOf(field, 'default');
    return start === undefined ? [] : [[field.path, start]];
  }

  /** The form would report each fault to the console, and a formula has many while it is being typed. */
  #withFaultsShown({ items, definition }: Outline): unknown {
    const { say } = this.session.state.page;
    const faulty = items.filter(({ fault }) => fault);
    return faulty
      .filter((item) => !faulty.some((outer) => outer !== item && isInside(item, outer)))
      .reduce(
        (shown, item) =>
          changeAt(shown, item.address, () => ({
            type: FAULT,
            caption: labelOf(item, say),
            message: detailOf(item.fault!),
          })),
        definition,
      );
  }

  /** The page that runs the form has its actions and sources. Here those that are not registered give nothing. */
  #giveStandIns({ references, fields }: Outline): void {
    const { optionSources } = this.session.state.page.registered.settings;
    const actions = references.expressions.flatMap(
      ({ reader }) => reader?.actions.map(({ name }) => name) ?? [],
    );
    const sources = fields
      .map((field) => propertyOf(decoded(settingOf(field, 'optionsFrom')), 'source'))
      .filter((name): name is string => typeof name === 'string' && !Object.hasOwn(optionSources, name));
    const names = JSON.stringify([actions, sources]);
    if (names === this.#standIns) return;
    this.#standIns = names;
    this.#inner.form.actions = Object.fromEntries(actions.map((name) => [name, () => undefined]));
    this.#inner.form.optionSources = Object.fromEntries(sources.map((name) => [name, () => []]));
  }

  #targetAt(target: Element): Target {
    const { outline } = this.session.state;
    const row = target.closest<HTMLElement>('[data-path]');
    const item = row && outline.editing(toKeys(row.dataset.path!));
    return item ? { item, element: row } : { item: outline.root, element: this.element };
  }

  /** Frames the selected field, and turns to the tab or the step that it is on. */
  #mark({ field, address }: Item): void {
    const { form } = this.#inner;
    const path = field?.model?.length ? toPointer(field.path.map((step) => step ?? 0)) : undefined;
    const find = (): Element | null =>
      path ? form.querySelector(`[data-path="${CSS.escape(path)}"]`) : null;
    const isNewField = address.join() !== this.#marked?.address;
    if (path && isNewField && !find() && form.editor.field(path)?.visible) {
      const focused = focusedNear(form);
      form.editor.focus(path);
      focused?.focus({ preventScroll: true });
    }
    const row = find();
    if (row !== this.#marked?.row) {
      this.#marked?.row?.removeAttribute(SELECTED);
      row?.setAttribute(SELECTED, '');
    }
    if (row && isNewField && !form.matches(':focus-within')) bringIntoView(row, this.element);
    this.#marked = { address: address.join(), row };
  }
}

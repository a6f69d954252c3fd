import { isBlank, NONE } from '../../core/data/access.js';
import { clone, equal } from '../../core/data/compare.js';
import { zoneOf } from '../../core/kinds/temporal.js';
import type { FieldError } from '../../core/rules/field-error.js';
import { create, createButton, setAttribute, withAttributes } from '../elements.js';
import { drawDescription } from './formatted-text.js';
import type { Site } from './stage.js';

const PARTS = [
  'prefix',
  'suffix',
  'null',
  'action',
  'description',
  'status',
  'messages',
  'warnings',
  'fault',
] as const;
type Part = (typeof PARTS)[number];

const affix = (text: string): HTMLElement => create('span', 'dtf-affix', text);

/** What surrounds a field's template: affixes, the NULL control, the description and the messages. */
export class Adornments {
  readonly #parts: Partial<Record<Part, { content: unknown; element: HTMLElement }>> = {};
  readonly #site: Site;
  /** What the field held before it was set to NULL. */
  #beforeNull: unknown;

  /** Most fields have none, and then cost nothing. */
  static areNeeded({ node, field }: Site): boolean {
    const { rules, kind, lazy, params } = node.spec;
    const inConfig = rules.prefix ?? rules.suffix ?? rules.description ?? rules.nullable ?? lazy ?? params;
    const hasClock = !!kind.temporal && kind.temporal !== 'date';
    const hasMessages = field.errors.length > 0 || field.warnings.length > 0;
    return !!inConfig || hasClock || hasMessages || node.findings.isPending || !!node.fault;
  }

  constructor(site: Site) {
    this.#site = site;
  }

  get describedBy(): string {
    return PARTS.flatMap((part) => this.#parts[part]?.element.id || []).join(' ');
  }

  update(showsMessages: boolean): void {
    const { node, field, body } = this.#site;
    this.#showAffixes();
    this.#showNull();
    this.#showRemove();
    this.#showDescription();
    this.#showStatus();
    this.#showMessages('messages', showsMessages ? field.errors : NONE, 'field-error');
    this.#showMessages('warnings', field.warnings, 'field-warning');
    this.#set('fault', node.fault?.message, (text) => create('div', 'field-fault', text));
    const { prefix, suffix, null: toggle } = this.#parts;
    body.classList.toggle('dtf-affixed', !!(prefix ?? suffix ?? (node.spec.kind.shape === 'leaf' && toggle)));
  }

  get #isViewing(): boolean {
    return this.#site.stage.form.state.settings.mode === 'view';
  }

  #translate(text: string | undefined): string | undefined {
    return text && this.#site.field.translate(text);
  }

  #showMessages(part: Part, found: readonly FieldError[], className: string): void {
    const messages = [...new Set(found.map(({ message }) => message))];
    this.#set(part, messages.length > 0 && messages, (texts) =>
      create('div', 'dtf-messages', ...texts.map((text) => create('div', className, text))),
    );
  }

  #showAffixes(): void {
    const { node, field } = this.#site;
    const { rules } = node.spec;
    const shows = !this.#isViewing || !isBlank(field.value);
    this.#set('prefix', shows && this.#translate(rules.prefix), affix);
    this.#set('suffix', shows && (this.#translate(rules.suffix) ?? this.#zone()), affix);
  }

  /** The zone that the box shows its time in. */
  #zone(): string {
    const { place, spec } = this.#site.node;
    const { temporal } = spec.kind;
    if (!temporal || temporal === 'date' || this.#isViewing) return '';
    return zoneOf(place.value, temporal) || (spec.rules.offset === 'utc' ? 'UTC' : '');
  }

  #showNull(): void {
    const { node, field } = this.#site;
    const isOffered = node.spec.rules.nullable && node.conditions.required !== true && !field.readOnly;
    const toggle = this.#set('null', isOffered && 'NULL', (text) =>
      createButton('dtf-null', text, () => this.#site.stage.form.act(() => this.#toggleNull())),
    );
    if (!toggle) return;
    setAttribute(toggle, 'aria-pressed', String(node.place.value === null));
    setAttribute(toggle, 'aria-label', `${field.caption}: NULL`);
  }

  #toggleNull(): void {
    const { node, stage } = this.#site;
    const { values, state, navigation } = stage.form;
    const { kind } = node.spec;
    if (node.place.value !== null) {
      this.#beforeNull = node.place.value;
      values.assign(node, null);
    } else {
      const base = state.record.baseOf(node);
      const earlier = this.#beforeNull ?? base ?? (kind.text ? '' : kind.blank);
      if (earlier !== undefined || base === undefined) values.assign(node, clone(earlier));
      navigation.focus(node);
    }
    state.changes.discardTyping(node);
  }

  /** An object that is drawn on request can be taken away again. */
  #showRemove(): void {
    const { node, field, stage } = this.#site;
    const isOpen = node.spec.lazy && node.place.keys.length > 0 && !node.isItem && !node.isCollapsed;
    const isRemovable = isOpen && !field.readOnly && !node.conditions.required;
    const remove = (): void => {
      stage.form.values.setOpened(node, false);
      stage.form.presenter.keepFocus(node);
    };
    this.#set('action', isRemovable && `${field.say('remove')} ${field.caption}`, (text) =>
      createButton('dtf-action', text, () => stage.form.act(remove)),
    );
  }

  #showDescription(): void {
    const { rules, kind } = this.#site.node.spec;
    this.#set('description', kind.shape !== 'none' && this.#translate(rules.description), (text) =>
      create('div', 'dtf-description', drawDescription(this.#site, text)),
    );
  }

  #showStatus(): void {
    const { node, field, stage } = this.#site;
    const { failure, loading } = stage.form.state.options.pageOf(node) ?? {};
    // An upload shows its own progress.
    let status = node.findings.isPending && !field.uploads.length ? field.say('checking') : '';
    if (loading) status = field.say('loading');
    if (failure !== undefined) status = `${field.say('loadFailed')} ${failure}`.trim();
    const retry = (): void => {
      stage.form.state.options.retry();
      stage.form.presenter.keepFocus(node);
    };
    this.#set('status', status, (text) => {
      const element = withAttributes(create('div', 'dtf-note', text), { role: 'status' });
      if (failure !== undefined)
        element.append(createButton('dtf-action', field.say('retry'), () => stage.form.act(retry)));
      return element;
    });
  }

  /** Draws a part when its content changes, and removes it when there is none. */
  #set<T>(
    part: Part,
    content: T | false | undefined,
    draw: (content: T) => HTMLElement,
  ): HTMLElement | undefined {
    const parts = this.#parts;
    const { body, field } = this.#site;
    const old = parts[part];
    if (old && equal(old.content, content)) return old.element;
    old?.element.remove();
    parts[part] = undefined;
    if (!content) return undefined;
    const element = draw(content);
    if (element.localName !== 'button') element.id = `${field.id}-${part}`;
    const next = PARTS.slice(PARTS.indexOf(part)).find((later) => parts[later]);
    if (part === 'prefix') body.prepend(element);
    else body.insertBefore(element, next ? parts[next]!.element : null);
    parts[part] = { content, element };
    return element;
  }
}

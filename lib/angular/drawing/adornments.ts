import { isBlank } from '../../core/data/access.js';
import { clone, equal } from '../../core/data/compare.js';
import { zoneOf } from '../../core/kinds/temporal.js';
import { assign, setOpened } from '../../core/state/editor.js';
import type { FieldNode } from '../../core/state/node.js';
import { create, createButton } from '../dom.js';
import type { FieldView } from './field-view.js';
import { drawFormatted } from './formatted-text.js';

const PARTS = ['prefix', 'suffix', 'null', 'action', 'description', 'status', 'messages', 'fault'] as const;
type Part = (typeof PARTS)[number];

/** What surrounds a field's template: affixes, the NULL control, the description and the messages. */
export class Adornments {
  private readonly parts: Partial<Record<Part, [content: unknown, element: HTMLElement]>> = {};
  /** What the field held before it was set to NULL. */
  private beforeNull: unknown;

  /** Most fields have none, and then cost nothing. */
  static areNeeded(node: FieldNode): boolean {
    const { rules, kind, lazy } = node.spec;
    const inConfig = rules.prefix ?? rules.suffix ?? rules.description ?? rules.nullable;
    return !!(
      inConfig ||
      lazy ||
      node.shownErrors.length ||
      node.pending ||
      node.remote ||
      node.fault ||
      kind.wording?.endsWith('time')
    );
  }

  constructor(private readonly view: FieldView) {}

  get describedBy(): string {
    return PARTS.flatMap((part) => this.parts[part]?.[1].id || []).join(' ');
  }

  update(): void {
    const { node, form, body, row } = this.view;
    const { language, settings } = node.form;
    const { rules, kind, lazy } = node.spec;
    const viewing = settings.mode === 'view';
    const translated = (text: string | undefined): string | undefined => text && language.translate(text);
    const affix = (text: string): HTMLElement => create('span', 'dtf-affix', text);
    const button = (text: string, action: () => void, name = 'dtf-action'): HTMLElement =>
      createButton(name, text, () => form.services.apply(action));
    const shows = !(viewing && isBlank(node.shown));

    this.set('prefix', shows && translated(rules.prefix), affix);
    const zone =
      !viewing &&
      kind.wording?.endsWith('time') &&
      (zoneOf(node.value, kind.wording as 'time') || (rules.offset === 'utc' && 'UTC'));
    this.set('suffix', shows && (translated(rules.suffix) ?? zone), affix);
    const nullable = rules.nullable && node.required !== true && !viewing && !node.readOnly;
    const toggle = this.set('null', nullable && 'NULL', (text) =>
      button(text, () => this.toggleNull(), 'dtf-null'),
    );
    toggle?.setAttribute('aria-pressed', String(node.value === null));
    toggle?.setAttribute('aria-label', `${node.caption}: NULL`);

    const removable =
      lazy && node.keys.length && !node.isItem && !node.collapsed && !node.readOnly && !node.required;
    this.set('action', removable && `${language.say('remove')} ${node.caption}`, (text) =>
      button(text, () => {
        setOpened(node, false);
        form.focus.rescue(node);
      }),
    );
    this.set('description', kind.shape !== 'none' && translated(rules.description), (text) => {
      const element = create('div', 'dtf-description');
      const formatted = text === rules.description && rules.formattedDescription;
      element.append(...(formatted ? drawFormatted(formatted) : [form.services.registry.renderText(text)]));
      return element;
    });

    const page = node.remote?.page;
    const status =
      page?.failure !== undefined ? 'loadFailed' : page?.loading ? 'loading' : node.pending && 'checking';
    this.set('status', status && `${language.say(status)} ${page?.failure ?? ''}`.trim(), (text) => {
      const element = create('div', 'dtf-note', text);
      element.setAttribute('role', 'status');
      if (status === 'loadFailed') {
        const retry = (): void => {
          node.form.options.retry();
          form.focus.rescue(node);
        };
        element.append(button(language.say('retry'), retry));
      }
      return element;
    });

    const messages = [...new Set(node.shownErrors.map(({ message }) => message))];
    this.set('messages', !row?.showsErrors && messages.length > 0 && messages, (texts) => {
      const element = create('div', 'dtf-messages');
      element.append(...texts.map((text) => create('div', 'field-error', text)));
      return element;
    });
    this.set('fault', node.fault?.message, (text) => create('div', 'field-fault', text));
    body.classList.toggle(
      'dtf-affixed',
      !!(this.parts.prefix ?? this.parts.suffix ?? (kind.shape === 'leaf' && toggle)),
    );
  }

  private toggleNull(): void {
    const { node, form } = this.view;
    const { value, base, spec } = node;
    if (value !== null) {
      this.beforeNull = value;
      assign(node, null);
    } else {
      const earlier = this.beforeNull ?? base ?? (spec.kind.text ? '' : spec.kind.blank);
      if (earlier !== undefined || base === undefined) assign(node, clone(earlier));
      form.focus.moveTo(node);
    }
    node.dropDraft();
  }

  /** Draws a part when its content changes, and removes it when there is none. */
  private set<T>(
    part: Part,
    content: T | false | 0 | undefined,
    draw: (content: T) => HTMLElement,
  ): HTMLElement | undefined {
    const { parts, view } = this;
    const [before, old] = parts[part] ?? [];
    if (old && equal(before, content)) return old;
    old?.remove();
    delete parts[part];
    if (!content) return undefined;
    const element = draw(content);
    if (!element.matches('button')) element.id = `${view.id}-${part}`;
    const next = PARTS.slice(PARTS.indexOf(part))
      .map((later) => parts[later]?.[1])
      .find(Boolean);
    view.body.insertBefore(element, part === 'prefix' ? view.body.firstChild : (next ?? null));
    parts[part] = [content, element];
    return element;
  }
}

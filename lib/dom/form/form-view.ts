import { NONE } from '../../core/data/access.js';
import type { FieldNode } from '../../core/fields/node.js';
import type { DynamicFormController } from '../../core/form/api.js';
import type { Form } from '../../core/form/form.js';
import type { Presenter } from '../../core/form/presenter.js';
import type { Registered } from '../../core/form/registry.js';
import { Drafts } from '../drafts/drafts.js';
import { FieldView } from '../drawing/field-view.js';
import { Pacer } from '../drawing/pacer.js';
import { repeatRows } from '../drawing/repeat.js';
import { Sites } from '../drawing/sites.js';
import type { Choice, DrawingHost, Entry, Stage } from '../drawing/stage.js';
import { focusedNear } from '../elements.js';
import { Lifetime } from '../lifetime.js';
import type { TemplateLibrary } from '../templates/library.js';
import { Direction } from './direction.js';
import { Focus } from './focus.js';
import { Keys } from './keys.js';
import { joinNativeForm, type NativeFormHooks } from './native-form.js';
import { Status } from './status.js';

/** What a host gives the DOM layer. */
export interface ViewHost extends DrawingHost {
  readonly element: HTMLElement;
  /** The controller of the outermost form. */
  readonly editor: DynamicFormController;
  readonly registered: Pick<Registered<unknown>, 'renderText'>;
  templates(): Pick<TemplateLibrary, 'choose' | 'hasCallers'>;
  isGuarded(): boolean;
  isProgressive(): boolean;
  draftKey(): unknown;
  /** The drawing of the form around this one. */
  readonly outer?: Stage | undefined;
  /** What is wrong with the host's inputs. */
  faults?(): readonly string[];
}

/** A page that is rendered on a server has a document of its own, and may have no `navigator`. */
export function pageLocaleOf(element: Element): string {
  const holder = element.closest('[lang]') ?? element.ownerDocument.documentElement;
  return holder.getAttribute('lang') || globalThis.navigator?.language || 'en';
}

/** One form on the page. */
export class FormView implements Stage, Presenter {
  readonly lifetime = new Lifetime();
  readonly sites = new Sites();
  readonly pacer: Pacer;
  readonly #drafts: Drafts;
  readonly #direction: Direction;
  readonly #focus: Focus;
  readonly #keys: Keys;
  readonly #status: Status;
  #redraws = 0;
  #isJoined = false;

  constructor(
    readonly form: Form,
    readonly host: ViewHost,
  ) {
    const { lifetime, sites } = this;
    const { element } = host;
    const pacer = host.outer?.pacer ?? new Pacer(element, (work) => form.act(work));
    this.pacer = pacer;
    this.#drafts = new Drafts({ form, element, sites }, lifetime);
    this.#direction = new Direction(form, host.outer?.form, element, lifetime);
    this.#focus = new Focus({ form, element, sites, host, lifetime, pacer });
    this.#keys = new Keys(form, element, sites, lifetime);
    this.#status = new Status(form, element, lifetime);
    element.classList.add('dtf-form');
    form.present(this);
    lifetime.add(form.state.changes.subscribe(form.state.root, () => this.showStatus()));
    lifetime.listen(window, 'beforeunload', (event) => {
      if (host.isGuarded() && form.hasUnsavedWork) event.preventDefault();
    });
  }

  get editor(): DynamicFormController {
    return this.host.editor;
  }

  get look(): number {
    return this.#redraws * 2 + Number(this.#isViewing);
  }

  get isProgressive(): boolean {
    return this.host.isProgressive();
  }

  get rendersText(): boolean {
    return !!this.host.registered.renderText;
  }

  /** Draws the rows after `anchor`. Gives the way to stop, which can also take them off the page. */
  start(anchor: ChildNode, context?: unknown): (removes?: boolean) => void {
    this.showStatus();
    return repeatRows(this, this.form.state.root, anchor, context);
  }

  /** Joins the `<form>` around it, once. Call it after each drawing, since it may be put into that only later. */
  joinNativeForm(hooks: NativeFormHooks = {}): void {
    const { form, host, lifetime } = this;
    const native = this.#isJoined || host.outer ? null : host.element.closest('form');
    if (!native) return;
    this.#isJoined = true;
    joinNativeForm(form, host.element, native, lifetime, hooks);
  }

  /** Makes every field choose its template again. */
  redraw(): void {
    const { root, changes } = this.form.state;
    this.#redraws++;
    root.walk((node) => {
      changes.fail(node, 'template', undefined);
      changes.announce(node);
    });
  }

  showStatus(): void {
    this.host.element.classList.toggle('dtf-viewing', this.#isViewing);
    this.#direction.update();
    this.#status.update(this.host.faults?.() ?? NONE);
  }

  /** Call it when the form has taken in its inputs. */
  followDraftKey(): void {
    this.#drafts.follow(this.host.draftKey());
  }

  leave(node: FieldNode): void {
    this.form.act(() => this.#focus.leave(node));
  }

  choose(node: FieldNode, isRow: boolean): Choice {
    const { form } = this;
    try {
      return this.host.templates().choose(node, form.fieldOf(node), isRow, this.#isViewing);
    } catch (error) {
      form.state.changes.fail(node, 'template', node.faultFrom(error));
      form.host.wake();
      return {};
    }
  }

  drawField(node: FieldNode, parent: ParentNode, isRow: boolean, context: unknown): Entry {
    return new FieldView(this, this.sites, node, parent, isRow, context);
  }

  isPassingThrough(): boolean {
    return this.#keys.isPassingThrough;
  }

  renderText(text: string): Node | string {
    return this.host.registered.renderText?.(text) ?? text;
  }

  /** A caller's template can bring validators, or a whole form. A built-in control brings no rule. */
  whenControlsCount(callback: () => void): void {
    const { pacer, host, form } = this;
    if (!pacer.hasBacklog || !host.templates().hasCallers) return callback();
    pacer.finish();
    host.afterDrawing(() => form.act(callback));
  }

  commit(): void {
    for (const control of this.sites.controls) control.commit();
    // A box that is not bound, such as the name of a map's entry, is told as if it had been left.
    const focused = focusedNear(this.host.element);
    if (focused?.matches('.dtf-key>input') && this.sites.at(focused))
      focused.dispatchEvent(new Event('change'));
  }

  holdsBackText(): boolean {
    return this.sites.controls.some((control) => control.isWaiting);
  }

  /** The rules that are broken in fields with no control on the page, such as those on a closed tab. */
  undrawnRules(): string[] {
    const { flagged } = this.form.state.validation;
    const undrawn = [...flagged].filter((node) => !this.sites.of(node)[0]?.controls.length);
    return [...new Set(undrawn.flatMap(({ findings }) => findings.errors.map(({ rule }) => rule)))];
  }

  isDrawn(node: FieldNode): boolean {
    return this.sites.of(node).length > 0;
  }

  isTyping(): boolean {
    return !!focusedNear(this.host.element)?.matches('input,textarea,select');
  }

  focus(node: FieldNode): void {
    this.#focus.moveTo(node);
  }

  keepFocus(node: FieldNode): void {
    this.#focus.keep(node);
  }

  announce(text: string): void {
    this.#status.announce(text);
  }

  edited(): void {
    this.#drafts.current?.noteInput();
  }

  rebased(): void {
    this.#drafts.current?.rebase();
  }

  saving(): () => void {
    return this.#drafts.current?.saving() ?? (() => undefined);
  }

  get #isViewing(): boolean {
    return this.form.state.settings.mode === 'view';
  }
}

import type { Bag } from '../../core/data/access.js';
import { toFlag } from '../../core/definition/loose-values.js';
import type { DynamicFormController } from '../../core/form/api.js';
import { createController } from '../../core/form/controller.js';
import { Form, type Nesting } from '../../core/form/form.js';
import type { Host } from '../../core/form/host.js';
import { UNUSABLE } from '../../core/form/inputs.js';
import { Audience } from '../../core/form/member.js';
import type { Registered } from '../../core/form/registry.js';
import type { GivenTemplate } from '../api.js';
import type { Site } from '../drawing/stage.js';
import { checkOrigin } from '../form/allowed-url.js';
import { pageLocaleOf, type FormView, type ViewHost } from '../form/form-view.js';
import { GivenTemplates, type Inline } from '../templates/given.js';
import { GivenValues } from './given-values.js';
import { Properties } from './properties.js';
import type { PropertyName } from './property-table.js';

/** The field of another form whose template a form is in. */
interface Holder {
  site: Site;
  editsValue: boolean;
}

/** What differs among the hosts that are given their inputs as properties. */
interface Owner {
  readonly element: HTMLElement;
  readonly registered: Registered<GivenTemplate>;
  /** The ways out of the form. */
  readonly outlets: Pick<Host, 'fetch' | 'run' | 'error' | 'edited' | 'save' | 'wasSaved' | 'pristine'>;
  inlineTemplates(): readonly Inline[];
  /** Makes the view, and joins it to what is around the form. */
  createView(form: Form, host: ViewHost): FormView;
  /** The controller is about to be used. */
  beforeUse?(): void;
  /** The controller is being asked about the form's state. */
  onRead?(): void;
  /** The page shows the form as it is now. */
  afterRun?(): void;
}

/** Runs one form from properties. The form outlives its drawing, so one that is moved keeps its state. */
export class Driver {
  readonly editor: DynamicFormController;
  readonly #properties = new Properties();
  readonly #audience = new Audience();
  readonly #templates: GivenTemplates;
  #form!: Form;
  #given!: GivenValues;
  #holder: Holder | undefined;
  #view: FormView | undefined;
  #afterDrawing: (() => void)[] = [];
  #isDue = false;

  constructor(private readonly owner: Owner) {
    this.#templates = new GivenTemplates(owner.registered);
    this.#startForm(undefined);
    this.editor = createController(() => this.#current(), this.#audience, owner.onRead);
  }

  /** The record that the form edits, without taking in what has been set since. */
  get record(): unknown {
    return this.#form.state.data;
  }

  /** It has taken in the record that it was given last, and may edit that. */
  get hasRecord(): boolean {
    return this.#form.intake.hasData && !this.#properties.hasChanged('data');
  }

  get(name: PropertyName): unknown {
    if (name === 'data' && this.#view) this.#current();
    return this.#properties.get(name);
  }

  set(name: PropertyName, value: unknown): void {
    this.#properties.set(name, value);
    this.schedule();
  }

  /** Takes in what has changed once the code that is running has set all that it wants to. */
  schedule(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    queueMicrotask(() => this.#isDue && this.update());
  }

  update(): void {
    this.#form.act(() => this.#catchUp());
  }

  /** Draws the form, as a part of the holder's if there is one. */
  connect(holder: Holder | undefined): void {
    this.disconnect();
    if (holder ?? this.#holder) this.#startForm(holder);
    const { owner } = this;
    const form = this.#form;
    const view = owner.createView(form, this.#createViewHost());
    const anchor = document.createComment('');
    owner.element.prepend(anchor);
    this.#view = view;
    form.act(() => {
      this.#catchUp();
      const stop = view.start(anchor);
      view.lifetime.add(() => {
        stop(true);
        anchor.remove();
      });
    });
  }

  disconnect(): void {
    const view = this.#view;
    this.#view = undefined;
    view?.lifetime.end();
    if (view) this.#form.suspend();
  }

  #current(): Form {
    this.owner.beforeUse?.();
    if (this.#properties.hasChanges) this.update();
    return this.#form;
  }

  #startForm(holder: Holder | undefined): void {
    const site = holder?.site;
    const nesting: Nesting | undefined = site && {
      outer: site.stage.form,
      holder: site.node,
      editsValue: holder.editsValue,
    };
    this.#holder = holder;
    this.#form = new Form(this.#createHost(), nesting, this.#audience);
    this.#given = new GivenValues(this.#form);
    this.#properties.markAllChanged();
  }

  #catchUp(): void {
    const form = this.#form;
    const properties = this.#properties;
    const changes = properties.takeChanges();
    const { templates: _templates, leaveGuard: _leaveGuard, draftKey: _draftKey, drawing, ...rest } = changes;
    const isRead = (name: string): boolean =>
      name in changes && !(name === 'data' && properties.isRefused('data'));
    const inputs = this.#given.sift(rest, isRead);
    // What cannot be read as a record must not be replaced by the first edit.
    if ('data' in changes && properties.isRefused('data')) inputs.data = UNUSABLE;
    const hasOtherTemplates = this.#templates.update(
      this.owner.inlineTemplates(),
      properties.usable('templates') as Bag,
    );
    this.#isDue = false;
    if (hasOtherTemplates && !('fields' in inputs)) form.intake.redefine();
    form.refresh(inputs);
    if (form.intake.hasData && !properties.isRefused('data') && 'data' in changes)
      properties.replace('data', form.state.data);
    if (hasOtherTemplates) this.#view?.redraw();
    if (drawing === 'all') this.#view?.pacer.finish();
    this.#view?.showStatus();
    for (const message of properties.faults) form.reportFault({ code: 'bad-property', field: '', message });
  }

  #finishDrawing(): void {
    const { family, state } = this.#form;
    if (!this.#holder && this.#given.thaw() && !this.#properties.hasChanged('data'))
      this.#properties.replace('data', state.data);
    family.outermost.member.notify();
    this.#view?.followDraftKey();
    this.owner.afterRun?.();
    for (const action of this.#afterDrawing.splice(0)) action();
  }

  #createHost(): Host {
    const { element, registered, outlets } = this.owner;
    return {
      ...outlets,
      settings: () => ({ ...registered.settings, templates: this.#templates.library.names }),
      pageLocale: () => pageLocaleOf(element),
      hasTemplate: (names, config) => this.#templates.library.has(names, config),
      fetch(url, signal) {
        checkOrigin(url, registered.origins, 'dynamicForm');
        return outlets.fetch(url, signal);
      },
      afterRun: () => this.#finishDrawing(),
      wake: () => queueMicrotask(() => this.#view && this.#form.act(() => this.#form.refresh({}, false))),
      soon: (work) => work(),
      promise: (start) => new Promise(start),
      catchUp: () => this.#catchUp(),
      fault: ({ message, code, field }) => console.error(Object.assign(new Error(message), { code, field })),
      publish: (data) => this.#properties.replace('data', data),
    };
  }

  #createViewHost(): ViewHost {
    const outer = this.#holder?.site.stage;
    const { element, registered } = this.owner;
    return {
      element,
      editor: outer?.editor ?? this.editor,
      registered,
      templates: () => this.#templates.library,
      isGuarded: () => toFlag(this.#properties.usable('leaveGuard') ?? registered.guardsLeaving) === true,
      isProgressive: () => {
        const drawing = this.#properties.usable('drawing');
        return drawing ? drawing === 'progressive' : (outer?.isProgressive ?? true);
      },
      draftKey: () => this.#properties.usable('draftKey'),
      outer,
      faults: () => this.#properties.faults,
      afterDrawing: (action) => (outer ? outer.host.afterDrawing(action) : this.#afterDrawing.push(action)),
      remove: (nodes) => nodes.forEach((node) => node.remove()),
    };
  }
}

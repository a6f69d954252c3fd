import type { Bag } from '../core/data/access.js';
import { toFlag } from '../core/definition/loose-values.js';
import type { DynamicFormController } from '../core/form/api.js';
import { createController } from '../core/form/controller.js';
import { Form, type Nesting } from '../core/form/form.js';
import type { Host } from '../core/form/host.js';
import { UNUSABLE } from '../core/form/inputs.js';
import { Audience } from '../core/form/member.js';
import type { Site } from '../dom/drawing/stage.js';
import { FormView, pageLocaleOf, type ViewHost } from '../dom/form/form-view.js';
import { Events } from './events.js';
import { fetchOptions } from './fetch.js';
import { GivenValues } from './given-values.js';
import { Participation } from './participation.js';
import { Properties, type PropertyName } from './properties.js';
import { registered } from './registry.js';
import { ElementTemplates } from './templates.js';

/** The field of another form whose template an element is in. */
export interface Holder {
  site: Site;
  editsValue: boolean;
}

/** What is there while the element is on the page. */
interface Drawn {
  view: FormView;
  participation: Participation | undefined;
}

/** Runs the form of one element. The form outlives its drawing, so an element that is moved keeps its state. */
export class Driver {
  readonly editor: DynamicFormController;
  readonly #properties = new Properties();
  readonly #audience = new Audience();
  readonly #templates: ElementTemplates;
  readonly #events: Events;
  #form!: Form;
  #given!: GivenValues;
  #holder: Holder | undefined;
  #drawn: Drawn | undefined;
  #afterDrawing: (() => void)[] = [];
  #isDue = false;

  constructor(
    private readonly element: HTMLElement,
    private readonly internals: ElementInternals,
    /** Connects or disconnects this driver, if the element has moved since it last did. */
    private readonly followPlace: () => void,
  ) {
    this.#templates = new ElementTemplates(element);
    this.#events = new Events(element);
    this.#startForm(undefined);
    this.editor = createController(() => this.#current(), this.#audience);
  }

  get(name: PropertyName): unknown {
    if (name === 'data' && this.#drawn) this.#current();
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
    if (this.#drawn) this.disconnect();
    if (holder ?? this.#holder) this.#startForm(holder);
    const { element } = this;
    const form = this.#form;
    this.#templates.update(this.#properties.usable('templates') as Bag);
    const view = new FormView(form, this.#createViewHost());
    const anchor = document.createComment('');
    element.prepend(anchor);
    this.#drawn = {
      view,
      participation: holder ? undefined : new Participation(view, this.internals, this.#events),
    };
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
    const drawn = this.#drawn;
    this.#drawn = undefined;
    drawn?.view.lifetime.end();
    if (drawn) this.#form.suspend();
  }

  #current(): Form {
    this.followPlace();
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
    const { templates, leaveGuard: _, drawing, ...rest } = changes;
    const isRead = (name: string): boolean =>
      name in changes && !(name === 'data' && properties.isRefused('data'));
    const inputs = this.#given.sift(rest, isRead);
    // What cannot be read as a record must not be replaced by the first edit.
    if ('data' in changes && properties.isRefused('data')) inputs.data = UNUSABLE;
    const hasOtherTemplates = this.#templates.update((templates ?? properties.usable('templates')) as Bag);
    this.#isDue = false;
    if (hasOtherTemplates && !('fields' in inputs)) form.intake.redefine();
    form.refresh(inputs);
    if (form.intake.hasData && !properties.isRefused('data') && 'data' in changes)
      properties.replace('data', form.state.data);
    if (hasOtherTemplates) this.#drawn?.view.redraw();
    if (drawing === 'all') this.#drawn?.view.pacer.finish();
    this.#drawn?.view.showStatus();
    for (const message of properties.faults) form.reportFault({ code: 'bad-property', field: '', message });
  }

  #finishDrawing(): void {
    const { family } = this.#form;
    family.outermost.member.notify();
    this.#drawn?.participation?.update();
    for (const action of this.#afterDrawing.splice(0)) action();
  }

  #createHost(): Host {
    const { element } = this;
    const events = this.#events;
    return {
      settings: () => ({ ...registered.settings, templates: this.#templates.library.names }),
      pageLocale: () => pageLocaleOf(element),
      hasTemplate: (names, config) => this.#templates.library.has(names, config),
      fetch: fetchOptions,
      run: (work) => work(),
      afterRun: () => this.#finishDrawing(),
      wake: () => queueMicrotask(() => this.#drawn && this.#form.act(() => this.#form.refresh({}, false))),
      soon: (work) => work(),
      promise: (start) => new Promise(start),
      catchUp: () => this.#catchUp(),
      fault: ({ message, code, field }) => console.error(Object.assign(new Error(message), { code, field })),
      error: (error) => reportError(error),
      publish: (data) => this.#properties.replace('data', data),
      edited: (path, value) => events.change({ path, value, data: this.#form.state.data as Bag }),
      save: () => events.submit,
      wasSaved: () => events.wasHeard,
    };
  }

  #createViewHost(): ViewHost {
    const outer = this.#holder?.site.stage;
    return {
      element: this.element,
      editor: outer?.editor ?? this.editor,
      registered,
      templates: () => this.#templates.library,
      isGuarded: () => toFlag(this.#properties.usable('leaveGuard') ?? registered.guardsLeaving) === true,
      isProgressive: () => {
        const drawing = this.#properties.usable('drawing');
        return drawing ? drawing === 'progressive' : (outer?.isProgressive ?? true);
      },
      outer,
      faults: () => this.#properties.faults,
      afterDrawing: (action) => (outer ? outer.host.afterDrawing(action) : this.#afterDrawing.push(action)),
      remove: (nodes) => nodes.forEach((node) => node.remove()),
    };
  }
}

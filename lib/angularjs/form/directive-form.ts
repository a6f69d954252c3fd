import angular from 'angular';
import type { DynamicFormController } from '../../core/form/api.js';
import { createController } from '../../core/form/controller.js';
import { Form } from '../../core/form/form.js';
import type { Host } from '../../core/form/host.js';
import { Gestures } from '../../dom/binding/gestures.js';
import { FormView, pageLocaleOf, type ViewHost } from '../../dom/form/form-view.js';
import { TemplateLibrary, type InlineTemplates } from '../../dom/templates/library.js';
import type { TemplateSource } from '../api.js';
import { StandIn } from '../binding/stand-in.js';
import { afterDigest, phaseOf } from '../internals.js';
import type { Services } from '../services.js';
import { Context } from '../templates/context.js';
import { createBaseScope, siteOf } from '../templates/scope.js';
import { providerTemplates } from '../templates/sources.js';
import { Attributes } from './attributes.js';
import { EnclosingForm } from './enclosing-form.js';
import { guardRoutes } from './leave-guard.js';
import { fetchOptions } from './option-requests.js';

const DATA_KEY = '$dtfForm';

/** One `dynamic-table-form` on the page: the core's form and its view, driven by the digest. */
export class DirectiveForm {
  readonly controller: DynamicFormController;
  readonly #form: Form;
  readonly #view: FormView;
  readonly #templates: TemplateLibrary<TemplateSource>;
  readonly #attributes: Attributes;
  readonly #enclosing: EnclosingForm;
  readonly #gestures: Gestures;
  #digests = 0;

  constructor(
    private readonly services: Services,
    private readonly element: HTMLElement,
    scope: angular.IScope,
    attrs: angular.IAttributes,
    inline: InlineTemplates,
  ) {
    const wrapped = angular.element(element);
    const outer = wrapped.inheritedData(DATA_KEY) as DirectiveForm | undefined;
    wrapped.data(DATA_KEY, this);
    // Every control looks these up. Reading a property of a <form> element takes time in step with its controls.
    for (const key of ['$formController', '$ngModelOptionsController'])
      wrapped.data(key, wrapped.inheritedData(key) ?? null);

    const prepare = providerTemplates(services, () => services.apply(() => this.#view.redraw()));
    this.#templates = new TemplateLibrary(inline, services.registered, prepare);
    const editsValue = String(attrs.data).trim() === 'value';
    const form = new Form(
      this.#createHost(),
      outer && { outer: outer.#form, holder: siteOf(scope)?.node, editsValue },
    );
    this.#form = form;
    this.controller = createController(() => form, form.audience);
    const view = new FormView(form, this.#createViewHost(outer && outer.#view));
    this.#view = view;
    this.#attributes = new Attributes(scope, attrs, services, view.lifetime);
    this.#gestures = new Gestures(view, () => phaseOf(scope) === '$digest');
    guardRoutes(view, services);

    const base = createBaseScope(scope, form);
    const parts = { services, base, gestures: this.#gestures, digests: () => this.#digests };
    const context = new Context(parts, base, element);
    this.#enclosing = new EnclosingForm(view, context.form);
    const stop = view.start(element.firstChild!, context);
    // The form's one watcher. It compares every value in a tight loop, so a field needs no watcher of its own.
    base.$watch(
      () => this.#catchUp(!outer),
      () => this.#draw(),
    );
    base.$on('$destroy', () => {
      stop();
      view.lifetime.end();
      form.suspend();
    });
    wrapped.on('$destroy', () => base.$destroy());
  }

  /** An inner form's data has been compared along with the outer one's. Gives the version of the form. */
  #catchUp(comparesData: boolean): number {
    this.#gestures.adoptFromEvent();
    this.#form.refresh(this.#attributes.take(), comparesData);
    this.#view.followDraftKey();
    return this.#form.version;
  }

  #draw(): void {
    afterDigest(this.services.rootScope, () => this.#digests++);
    this.#form.notify();
    this.#enclosing.update();
  }

  #createHost(): Host {
    const { services, element } = this;
    return {
      settings: () => ({ ...services.registered.settings, templates: this.#templates.names }),
      pageLocale: () => pageLocaleOf(element),
      hasTemplate: (names, config) => this.#templates.has(names, config),
      fetch: (url, signal) => fetchOptions(services, url, signal),
      run: (work) => services.apply(work),
      wake: () => services.wake(),
      soon: (work) => services.rootScope.$evalAsync(work),
      promise: <T>(start: (resolve: (value: T) => void) => void) =>
        services.q<T>(start) as unknown as Promise<T>,
      catchUp: () => this.#catchUp(true),
      // This reaches $exceptionHandler after the digest, so that a handler that rethrows cannot stop the drawing.
      fault: ({ code, field, message }) =>
        afterDigest(services.rootScope, () => {
          throw Object.assign(new Error(message), { code, field });
        }),
      error: (error) => services.report(error),
      publish: (data) => this.#attributes.assignData(data),
      edited: ($path, $value) => {
        this.#enclosing.markDirty();
        this.#attributes.evaluate('onChange', { $path, $value });
      },
      save: () => {
        const attributes = this.#attributes;
        return attributes.has('onSubmit')
          ? ($data, $patch) => attributes.evaluate('onSubmit', { $data, $patch })
          : undefined;
      },
      submitted: () =>
        (angular.element(element).data('$formController') as angular.IFormController | null)?.$setSubmitted(),
      pristine: (isAfresh) => this.#enclosing.markPristine(isAfresh),
    };
  }

  #createViewHost(outer: FormView | undefined): ViewHost {
    const { services, element } = this;
    const { registered, rootScope, standIns } = services;
    return {
      element,
      editor: outer?.editor ?? this.controller,
      outer,
      registered,
      templates: () => this.#templates,
      isGuarded: () => !!(this.#attributes.flag('leaveGuard') ?? registered.guardsLeaving),
      isProgressive: () =>
        (this.#attributes.drawing() ?? (outer?.isProgressive && 'progressive')) === 'progressive',
      draftKey: () => this.#attributes.draftKey(),
      afterDrawing(action) {
        afterDigest(rootScope, action);
        services.wake();
      },
      remove: (nodes) => angular.element(nodes as Element[]).remove(),
      timing: ({ context }) => (context as Context).timing,
      mirror: (control, site) => new StandIn(control, site, standIns),
    };
  }
}

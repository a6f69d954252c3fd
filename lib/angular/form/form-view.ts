import angular from 'angular';
import type { Bag } from '../../core/data/access.js';
import { clone } from '../../core/data/compare.js';
import { diff, type PatchOperation } from '../../core/data/diff.js';
import type { Fault } from '../../core/faults.js';
import { reset } from '../../core/state/editor.js';
import { FormState } from '../../core/state/form-state.js';
import type { FieldError, FieldNode } from '../../core/state/node.js';
import type { Field } from '../api.js';
import type { Binding } from '../binding/binding.js';
import type { ModelOptions } from '../binding/model-controller.js';
import { viewsOf } from '../drawing/field-view.js';
import { repeatRows } from '../drawing/repeater.js';
import type { Services } from '../services.js';
import { LiveField } from '../templates/field.js';
import { TemplateLibrary, type InlineTemplates } from '../templates/library.js';
import { createBaseScope, viewOf } from '../templates/scope.js';
import { EnclosingForm } from './enclosing-form.js';
import { fetchOptions } from './fetch-options.js';
import { Focus } from './focus.js';
import { Inputs } from './inputs.js';
import { guardLeaving } from './leave-guard.js';
import { Status } from './status.js';
import { Submission } from './submission.js';

const DATA_KEY = '$dtfFormView';

/** One `dynamic-table-form` on the page. It owns the state and the parts around it, and draws what has changed. */
export class FormView {
  readonly state: FormState;
  readonly templates: TemplateLibrary;
  readonly baseScope: angular.IScope;
  /** The form whose template this one is in, and the forms in this one's templates. */
  readonly outer: FormView | undefined;
  readonly inner = new Set<FormView>();
  readonly submission = new Submission(this);
  readonly enclosing: EnclosingForm;
  readonly focus: Focus;
  readonly inputs: Inputs;
  /** Changes when every field must choose its template again. */
  look = 0;
  destroyed = false;

  private readonly cleanups: (() => unknown)[] = [];
  private readonly status: Status;
  /** The field of the outer form whose template this one is in. */
  private readonly holder: FieldNode | undefined;
  // Random, because a counter could not keep two apps or two copies of the library on one page apart.
  private readonly prefix = `dtf-${Math.random().toString(36).slice(2, 9)}-`;
  private readonly fields = new WeakMap<FieldNode, Field>();
  private readonly reported = new Set<string>();
  private readonly sharedOptions = new WeakMap<ModelOptions, ModelOptions>();
  private joinedErrors: [parts: (readonly FieldError[])[], all: readonly FieldError[]] | undefined;

  constructor(
    readonly services: Services,
    readonly host: HTMLElement,
    scope: angular.IScope,
    attrs: angular.IAttributes,
    inline: InlineTemplates,
  ) {
    const element = angular.element(host);
    const outer = (this.outer = element.inheritedData(DATA_KEY) as FormView | undefined);
    element.data(DATA_KEY, this);
    // Every control looks these up. Reading a property of a <form> element takes time in step with its controls.
    for (const key of ['$formController', '$ngModelOptionsController'])
      element.data(key, element.inheritedData(key) ?? null);
    this.templates = new TemplateLibrary(inline, services, () => this.redraw());
    const state = (this.state = new FormState(
      { ...services.registry.settings, templates: this.templates.names },
      {
        wake: () => services.wake(),
        hasTemplate: (names, config) => this.templates.has(names, config),
        fault: (fault) => this.reportFault(fault),
        fetch: (url) => fetchOptions(services, url),
        edited: (node) => this.edited(node.path, node.current),
        publish: () => this.inputs.publish(),
      },
    ));
    if (outer) {
      state.history = outer.state.history;
      outer.inner.add(this);
      this.onDestroy(() => outer.inner.delete(this));
    }
    this.enclosing = new EnclosingForm(this);
    this.status = new Status(this);
    this.focus = new Focus(this);
    this.inputs = new Inputs(this, scope, attrs);
    guardLeaving(this);

    this.baseScope = createBaseScope(scope, this);
    repeatRows(this, state.root, this.baseScope, host.firstChild!);
    this.holder = outer && viewOf(scope)?.node;
    // The form's one watcher. It compares every value in a tight loop, so a field needs no watcher of its own.
    const watch = (): string => {
      state.locked = !!this.inputs.progress.data || !!this.holder?.readOnly;
      state.sync();
      const { fields, data } = this.inputs.progress;
      return `${state.version} ${fields} ${data}`;
    };
    this.baseScope.$watch(watch, () => this.draw());
    this.baseScope.$on('$destroy', () => {
      this.destroyed = true;
      for (const cleanup of this.cleanups) cleanup();
    });
    element.on('$destroy', () => this.baseScope.$destroy());
  }

  /** This form and all those inside it. */
  get family(): FormView[] {
    return [this, ...[...this.inner].flatMap((form) => form.family)];
  }

  get valid(): boolean {
    return this.family.every(
      ({ state, inputs }) => inputs.ready && !state.root.fault && !state.checker.flagged.size,
    );
  }

  get changed(): boolean {
    return this.family.some(({ state }) => state.changed);
  }

  /** Text that is in a box but not in the data: it does not parse, or `ngModelOptions` holds it back. */
  get hasUnsentText(): boolean {
    return (
      this.bindings().some((binding) => binding.isWaiting) || !!this.state.root.find((node) => node.draft)
    );
  }

  get errors(): readonly FieldError[] {
    const own = this.state.checker.errors;
    const inner = [...this.inner].filter((form) => form.errors.length);
    if (!inner.length) return own;
    const parts = [own, ...inner.map((form) => form.errors)];
    const [known = []] = this.joinedErrors ?? [];
    if (known.length !== parts.length || parts.some((part, index) => part !== known[index])) {
      const moved = inner.flatMap((form) =>
        form.errors.map((error) => ({ ...error, path: form.pathInOuter + error.path })),
      );
      this.joinedErrors = [parts, [...own, ...moved]];
    }
    return this.joinedErrors![1];
  }

  idOf(node: FieldNode): string {
    return this.prefix + node.id;
  }

  fieldOf(node: FieldNode): Field {
    if (!this.fields.has(node)) this.fields.set(node, new LiveField(this, node));
    return this.fields.get(node)!;
  }

  bindings(): Binding[] {
    const all: Binding[] = [];
    this.state.root.walk((node) => viewsOf(node).forEach((view) => all.push(...view.bindings)));
    return all;
  }

  /** An invalid value is flagged and kept, where AngularJS would write `undefined`. A config sets the timing alone. */
  modelOptions(inherited: ModelOptions, wanted: Bag | undefined): ModelOptions {
    const timing = Object.entries(wanted ?? {}).filter(([name, value]) =>
      name === 'debounce' ? value !== null : name === 'updateOn' && typeof value === 'string',
    );
    const create = (): ModelOptions =>
      inherited.createChild({ ...Object.fromEntries(timing), '*': '$inherit', allowInvalid: true });
    if (timing.length) return create();
    if (!this.sharedOptions.has(inherited)) this.sharedOptions.set(inherited, create());
    return this.sharedOptions.get(inherited)!;
  }

  patch(): PatchOperation[] {
    const { baseline, data } = this.state;
    return diff(baseline ?? (Array.isArray(data) ? [] : {}), data ?? {});
  }

  reset(): void {
    for (const form of this.family.toReversed()) reset(form.state);
    for (const form of this.family.toReversed()) form.enclosing.markPristine(true);
  }

  markSaved(): void {
    for (const { state, enclosing } of this.family.toReversed()) {
      state.sync();
      state.rebase(clone(state.data));
      enclosing.markPristine(false);
    }
  }

  revealAll(): void {
    this.state.root.walk((node) => this.state.reveal(node));
  }

  announce(message: string, params?: Bag): void {
    this.status.announce(params ? this.state.language.say(message, params) : message);
  }

  redraw(): void {
    this.look++;
    this.state.translate();
    this.services.wake();
  }

  listen<E extends Event>(
    target: EventTarget,
    type: string,
    listener: (event: E) => unknown,
    capture = false,
  ): void {
    target.addEventListener(type, listener as EventListener, capture);
    this.onDestroy(() => target.removeEventListener(type, listener as EventListener, capture));
  }

  onDestroy(cleanup: () => unknown): void {
    this.cleanups.push(cleanup);
  }

  /** Where this form's record is in the outer form's, if it is there. */
  get pathInOuter(): string {
    const { data } = this.state;
    return (
      (this.outer?.state.root.find((node) => node.value === data && data !== undefined) ?? this.holder)
        ?.path ?? ''
    );
  }

  private draw(): void {
    const { undrawn } = this.state;
    // Defaults may have created the record.
    this.inputs.publish();
    for (const node of undrawn) {
      undrawn.delete(node);
      for (const observer of node.observers)
        if (!node.disposed && node.observers.includes(observer)) observer.update();
    }
    this.status.update();
    this.enclosing.update();
  }

  private edited(path: string, value: unknown): void {
    this.inputs.publish();
    this.enclosing.markDirty();
    this.services.wake();
    this.inputs.evaluate('onChange', { $path: path, $value: value });
    this.outer?.state.sync();
    this.outer?.edited(this.pathInOuter + path, value);
  }

  private reportFault({ code, field, message }: Fault): void {
    if (this.reported.has(message)) return;
    this.reported.add(message);
    // This reaches $exceptionHandler after the digest, so that a handler that rethrows cannot stop the drawing.
    this.services.rootScope.$$postDigest(() => {
      throw Object.assign(new Error(message), { code, field });
    });
  }
}

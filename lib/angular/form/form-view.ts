import angular from 'angular';
import type { Bag } from '../../core/data/access.js';
import { diff, type PatchOperation } from '../../core/data/diff.js';
import type { Fault } from '../../core/faults.js';
import { FormState } from '../../core/state/form-state.js';
import type { FieldNode } from '../../core/state/node.js';
import type { Field } from '../api.js';
import type { Binding } from '../binding/binding.js';
import { viewsOf } from '../drawing/field-view.js';
import { repeatRows } from '../drawing/repeater.js';
import type { Services } from '../services.js';
import { LiveField } from '../templates/field.js';
import { TemplateLibrary, type InlineTemplates } from '../templates/library.js';
import { createBaseScope, viewOf } from '../templates/scope.js';
import { EnclosingForm } from './enclosing-form.js';
import { Family } from './family.js';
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
  /** The form whose template this one is in. */
  readonly outer: FormView | undefined;
  readonly family: Family;
  readonly submission = new Submission(this);
  readonly enclosing: EnclosingForm;
  readonly focus: Focus;
  readonly inputs: Inputs;
  /** Changes when every field must choose its template again. */
  look = 0;
  destroyed = false;

  private readonly cleanups: (() => unknown)[] = [];
  private readonly status: Status;
  // Random, because a counter could not keep two apps or two copies of the library on one page apart.
  private readonly prefix = `dtf-${Math.random().toString(36).slice(2, 9)}-`;
  private readonly fields = new WeakMap<FieldNode, Field>();
  private readonly reported = new Set<string>();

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
        absorbing: (fill) => this.family.absorbing(fill),
        publish: () => this.inputs.publish(),
      },
    ));
    this.family = new Family(this, outer && viewOf(scope)?.node);
    this.enclosing = new EnclosingForm(this);
    this.status = new Status(this);
    this.focus = new Focus(this);
    this.inputs = new Inputs(this, scope, attrs);
    guardLeaving(this);

    this.baseScope = createBaseScope(scope, this);
    repeatRows(this, state.root, this.baseScope, host.firstChild!);
    // The form's one watcher. It compares every value in a tight loop, so a field needs no watcher of its own.
    const watch = (): string => {
      this.catchUp();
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

  /** Text that is in a box but not in the data: it does not parse, or `ngModelOptions` holds it back. */
  get hasUnsentText(): boolean {
    return (
      this.bindings().some((binding) => binding.isWaiting) || !!this.state.root.find((node) => node.draft)
    );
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

  /** Takes in what the page has changed since the last digest. */
  catchUp(): void {
    this.inputs.catchUp();
    this.state.locked = !!this.inputs.progress.data || !!this.family.holder?.readOnly;
    this.state.sync();
  }

  patch(): PatchOperation[] {
    const { baseline, data } = this.state;
    return diff(baseline.value ?? (Array.isArray(data) ? [] : {}), data ?? {});
  }

  /** Enters the text that boxes still hold back. */
  commit(): void {
    for (const { model } of this.bindings()) model.$commitViewValue();
    this.baseScope.$broadcast('dtf:commit');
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
    this.outer?.edited(this.family.pathInOuter + path, value);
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

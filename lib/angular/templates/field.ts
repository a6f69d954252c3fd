import type { Key } from '../../core/data/access.js';
import { toName } from '../../core/data/paths.js';
import type { FieldConfig, Option } from '../../core/definition/config.js';
import { asText } from '../../core/definition/options.js';
import type { Spec } from '../../core/definition/spec.js';
import type { OptionPage, OptionQuery } from '../../core/definition/settings.js';
import { keyOf } from '../../core/state/collections.js';
import { runHandler } from '../../core/state/editor.js';
import { NONE, type FieldError, type FieldNode } from '../../core/state/node.js';
import type { Field } from '../api.js';
import type { FormView } from '../form/form-view.js';

export function activePage(node: FieldNode): FieldNode | undefined {
  const { page } = node;
  return page?.visible && !page.disposed ? page : node.children.find((child) => child.visible);
}

export class LiveField implements Field {
  // Really private, so that `{{ field | json }}` does not walk into the whole form.
  readonly #form: FormView;
  readonly #node: FieldNode;
  #remoteConfig: [base: FieldConfig, withOptions: FieldConfig] | undefined;

  constructor(form: FormView, node: FieldNode) {
    this.#form = form;
    this.#node = node;
  }

  get id(): string {
    return this.#form.idOf(this.#node);
  }

  get name(): string {
    return toName(this.#node.dataKeys);
  }

  get path(): string {
    return this.#node.path;
  }

  get caption(): string {
    return this.#node.caption;
  }

  /** A template written for `config.options` works with `optionsFrom` too. */
  get config(): FieldConfig {
    const { spec, remote } = this.#node;
    if (!remote) return spec.config;
    if (this.#remoteConfig?.[0] !== spec.config) this.#remoteConfig = [spec.config, { ...spec.config }];
    return Object.assign(this.#remoteConfig[1], { options: remote.options });
  }

  get value(): unknown {
    return this.#node.shown;
  }

  get text(): string {
    return this.#node.display();
  }

  get errors(): readonly FieldError[] {
    return this.#node.shownErrors;
  }

  get valid(): boolean {
    return !this.#holds((node) => node.errors);
  }

  get flagged(): boolean {
    return this.#holds((node) => node.shownErrors);
  }

  get required(): boolean {
    return !!this.#node.required;
  }

  get readOnly(): boolean {
    return this.#node.readOnly;
  }

  get touched(): boolean {
    return this.#node.touched;
  }

  get changed(): boolean {
    return this.#node.changed;
  }

  get focused(): boolean {
    return !!this.#form.focus.current?.isWithin(this.#node);
  }

  get pending(): boolean {
    return this.#node.pending || !!this.#node.remote?.page.loading;
  }

  get options(): readonly Option[] {
    const { spec, shape, options, form } = this.#node;
    const list = shape === 'variant' ? (spec.children ?? NONE) : options;
    return form.language.remember(list, () => {
      const all = shape === 'variant' ? spec.children!.map(toShapeOption) : options;
      return all.map(({ caption, value, group }) => ({
        caption: form.language.translate(caption),
        value,
        ...(group && { group: form.language.translate(group) }),
      }));
    });
  }

  get activeChild(): Key | undefined {
    const page = activePage(this.#node);
    return page && keyOf(page);
  }

  get locale(): string {
    return this.#node.form.language.locale;
  }

  translate(text: string): string {
    return this.#node.form.language.translate(text);
  }

  click(): void {
    runHandler(this.#node, 'onClick');
  }

  search(query: OptionQuery): OptionPage {
    return this.#node.form.options.ask(this.#node, query);
  }

  #holds(errorsOf: (node: FieldNode) => readonly FieldError[]): boolean {
    const own = this.#node;
    return own.form.checker.flagged.size > 0 && !!own.find((node) => errorsOf(node).length);
  }
}

function toShapeOption({ rules }: Spec, value: number): Option {
  return { caption: rules.caption || asText(rules.tag ?? rules.type), value };
}

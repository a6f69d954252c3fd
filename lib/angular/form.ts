import { isPlatformBrowser } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  EventEmitter,
  inject,
  input,
  Output,
  output,
  PLATFORM_ID,
  viewChild,
  ViewContainerRef,
  type AfterContentChecked,
  type OnChanges,
  type OnDestroy,
  type SimpleChanges,
} from '@angular/core';
import type { Observable } from 'rxjs';
import type { PatchOperation } from '../core/data/diff.js';
import type { FieldConfig, FormDefinition } from '../core/definition/config.js';
import type { Mode, OptionSource } from '../core/definition/settings.js';
import type { DynamicFormController } from '../core/form/api.js';
import type { FormChangeDetail, GivenTemplate } from '../dom/api.js';
import type { PropertyName } from '../dom/driving/property-table.js';
import { RecordCopies } from '../dom/driving/record-copies.js';
import { FORM_CONTROL_PROVIDERS } from './form-control.js';
import { Feed } from './observables.js';
import { Runner } from './runner.js';

type Given<T> = T | null | undefined;
type Awaitable<T> = Given<T | PromiseLike<Given<T>> | Observable<Given<T>>>;

/** A form from a definition. `<ng-template dynamicFieldType>` children decide how its types look. */
@Component({
  selector: 'dynamic-table-form',
  template: '<ng-template #views /><ng-content />',
  changeDetection: ChangeDetectionStrategy.OnPush,
  providers: [Runner, FORM_CONTROL_PROVIDERS],
  host: { ngSkipHydration: 'true' },
})
export class DynamicTableForm<Data extends object = Record<string, unknown>>
  implements OnChanges, AfterContentChecked, OnDestroy
{
  /** Fields, a definition, its JSON text or a registered form's name. */
  readonly fields = input<Awaitable<readonly FieldConfig[] | FormDefinition | string>>();
  /** The record. It is edited in place, unless it is frozen or something listens to `dataChange`. */
  readonly data = input<Awaitable<Data>>();
  readonly mode = input<Given<Mode>>();
  readonly locale = input<Given<string>>();
  /** What a server has said. */
  readonly errors = input<unknown>();
  readonly actions = input<Given<Record<string, (...args: never[]) => unknown>>>();
  readonly context = input<unknown>();
  readonly optionSources = input<Given<Record<string, OptionSource>>>();
  readonly leaveGuard = input(undefined, {
    transform: (value: Given<boolean | ''>) => value === '' || value,
  });
  readonly drawing = input<Given<'all' | 'progressive'>>();
  readonly draftKey = input<Given<string | number>>();
  /** Markup or templates in code, by name or type. An `<ng-template>` comes first. */
  readonly templates = input<Given<Record<string, GivenTemplate>>>();
  /** Runs on a valid submit. A promise or an Observable keeps the submit open, and its errors land on the fields. */
  readonly save = input<Given<(data: Data, patch: PatchOperation[]) => unknown>>();

  /** Gives a new record after each change. It is an `EventEmitter` because only that tells whether anyone listens. */
  @Output() readonly dataChange = new EventEmitter<Data>();
  readonly changed = output<FormChangeDetail<Data>>();

  private readonly views = viewChild.required('views', { read: ViewContainerRef });
  readonly #runner = inject(Runner);
  readonly #driver = this.#runner.driver;
  readonly #isInBrowser = isPlatformBrowser(inject(PLATFORM_ID));
  readonly #copies = new RecordCopies(this.#driver);
  readonly #feeds = {
    fields: new Feed((fields) => this.#driver.set('fields', fields)),
    data: new Feed((data) => this.#takeData(data)),
  };

  /** The controller. A template, a `computed` or an `effect` that reads it follows the form. */
  readonly editor: DynamicFormController = this.#driver.editor;

  constructor() {
    this.#runner.rests.subscribe(() => this.#publish());
    this.#runner.edits.subscribe((edit) => this.changed.emit({ ...edit, data: this.#publish() }));
  }

  ngOnChanges(changes: SimpleChanges): void {
    for (const [name, { currentValue }] of Object.entries(changes)) {
      if (name === 'save') this.#runner.save = (currentValue ?? undefined) as Runner['save'];
      else if (name === 'fields' || name === 'data') this.#feeds[name].give(currentValue);
      else this.#driver.set(name as PropertyName, currentValue);
    }
  }

  ngAfterContentChecked(): void {
    if (!this.#isInBrowser) return;
    this.#copies.carryOver();
    this.#runner.check(this.views());
  }

  ngOnDestroy(): void {
    for (const feed of Object.values(this.#feeds)) feed.stop();
    this.#driver.disconnect();
  }

  #takeData(data: unknown): void {
    if (!this.dataChange.observed) this.#driver.set('data', data);
    else if (!this.#copies.isEcho(data)) this.#copies.give(data);
  }

  /** Gives the record as the page has it. */
  #publish(): Data {
    if (!this.dataChange.observed) return this.#driver.record as Data;
    return this.#copies.publish((data) => this.dataChange.emit(data as Data)) as Data;
  }
}

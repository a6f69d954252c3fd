import { HttpClient } from '@angular/common/http';
import {
  ElementRef,
  ErrorHandler,
  inject,
  Injectable,
  InjectionToken,
  NgZone,
  signal,
  untracked,
  type ViewContainerRef,
} from '@angular/core';
import { Subject } from 'rxjs';
import type { SubmitListener } from '../core/form/api.js';
import type { Site } from '../dom/drawing/stage.js';
import { Driver } from '../dom/driving/driver.js';
import { FormView } from '../dom/form/form-view.js';
import type { Inline } from '../dom/templates/given.js';
import { fetchWith, outcomeOf } from './observables.js';
import { SETTINGS } from './providers.js';

/** The field whose template something is in. */
export const SITE = new InjectionToken<Site>('dynamic field');

/** Runs one form within Angular's change detection. The component, its templates and its form control share it. */
@Injectable()
export class Runner {
  readonly driver: Driver;
  readonly inline = new Set<Inline>();
  readonly edits = new Subject<{ path: string; value: unknown }>();
  /** The form has changed, and is at rest. It never emits in the middle of Angular's check. */
  readonly rests = new Subject<void>();
  /** The record has been saved, reset or replaced. */
  readonly pristine = new Subject<void>();
  /** Holds the views of the templates, whose nodes are moved to their rows. */
  views!: ViewContainerRef;
  save: SubmitListener | undefined;
  /** In a template, `dynamicFieldValue` makes the field's value this form's record. */
  editsValue = false;

  readonly #site = inject(SITE, { optional: true });
  readonly #zone = inject(NgZone);
  /** Whatever reads the controller depends on this, so a template or a `computed` follows the form. */
  readonly #version = signal(0);
  #view: FormView | undefined;
  #isChecking = false;

  constructor() {
    const http = inject(HttpClient);
    const errors = inject(ErrorHandler);
    this.driver = new Driver({
      element: inject<ElementRef<HTMLElement>>(ElementRef).nativeElement,
      registered: inject(SETTINGS).registered,
      outlets: {
        fetch: (url, signal) => fetchWith(http, url, signal),
        run: (work) => untracked(() => (this.#isChecking ? work() : this.#zone.run(work))),
        error: (error) => errors.handleError(error),
        edited: (path, value) => this.edits.next({ path, value }),
        save: () => this.save && ((data, patch) => outcomeOf(this.save!(data, patch))),
        pristine: () => this.#afterCheck(this.pristine),
      },
      inlineTemplates: () => [...this.inline],
      // The view listens to the whole document, which must not make zone.js check the app on every key.
      createView: (form, host) => (this.#view = this.#zone.runOutsideAngular(() => new FormView(form, host))),
      onRead: () => void this.#version(),
    });
    this.driver.editor.subscribe(() => {
      this.#version.update((version) => version + 1);
      this.#afterCheck(this.rests);
    });
  }

  /** Takes in the inputs, and whatever the page has changed in place. */
  check(views: ViewContainerRef): void {
    const holder = this.#site ? { site: this.#site, editsValue: this.editsValue } : undefined;
    this.views = views;
    this.#isChecking = true;
    try {
      if (this.#view) this.driver.update();
      else this.driver.connect(holder);
    } finally {
      this.#isChecking = false;
    }
    this.#view!.joinNativeForm();
  }

  /** Lets every field show its messages, or hides them again. */
  setTouched(isTouched: boolean): void {
    const form = this.#view?.form;
    form?.act(() => form.family.setTouched(isTouched));
  }

  /** What the page has bound must not change while Angular checks it. */
  #afterCheck(news: Subject<void>): void {
    if (this.#isChecking) queueMicrotask(() => news.next());
    else news.next();
  }
}

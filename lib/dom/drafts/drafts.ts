import { FaultError, toFault } from '../../core/faults.js';
import type { Lifetime } from '../lifetime.js';
import { RecordDraft, type DraftParts } from './record-draft.js';

/** In AngularJS, `draft-key="invoice"` gives the record of that name. */
const notAKey = (): FaultError =>
  new FaultError(
    'bad-property',
    'The form\'s "draft-key" gives an object. Write text, such as "invoice-{{ id }}".',
  );

/** Keeps a draft of whichever record a form shows, while it has a `draftKey` and can be edited. */
export class Drafts {
  readonly #parts: DraftParts;
  readonly #lifetime: Lifetime;
  #current: { draft: RecordDraft; record: number } | undefined;
  #isListening = false;

  constructor(parts: DraftParts, lifetime: Lifetime) {
    this.#parts = parts;
    this.#lifetime = lifetime;
  }

  /** Missing from the moment that another record is opened, since a write would mix the two up. */
  get current(): RecordDraft | undefined {
    const current = this.#current;
    return current?.record === this.#parts.form.intake.records ? current.draft : undefined;
  }

  /** Call it whenever the key, the record or the mode may be another. */
  follow(given: unknown): void {
    const { intake, state } = this.#parts.form;
    if (typeof given === 'object' && given) this.#parts.form.reportFault(toFault(notAKey(), ''));
    const isKey = typeof given === 'string' || typeof given === 'number';
    const isUsable = isKey && intake.isReady && !state.isLocked && !state.root.fault;
    const key = isUsable && !this.#lifetime.hasEnded ? String(given) : '';
    if (key !== this.current?.key) this.#end();
    if (!key) return;
    this.#current ??= { draft: new RecordDraft(this.#parts, key), record: intake.records };
    this.#current.draft.show();
    if (!this.#isListening) this.#listen();
  }

  #end(): void {
    this.current?.flush();
    this.#current?.draft.end();
    this.#current = undefined;
  }

  #listen(): void {
    const { form, element } = this.#parts;
    const lifetime = this.#lifetime;
    const flush = (): void => this.current?.flush();
    this.#isListening = true;
    // Text that does not parse, or is held back, is no edit of the record.
    lifetime.listen(element, 'input', () => form.family.hasUnsentText && this.current?.noteInput());
    lifetime.listen(element, 'focusout', flush);
    lifetime.listen(window, 'pagehide', flush);
    lifetime.listen(document, 'visibilitychange', flush);
    // A `<form>` that the browser posts is saved by its server.
    lifetime.listen(window, 'submit', (event) => {
      if (!event.defaultPrevented && (event.target as Element).contains(element)) this.current?.forget();
    });
    lifetime.add(() => this.#end());
  }
}

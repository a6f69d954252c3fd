import { basisOf, mergeEntries, wouldChange, type Draft } from '../../core/drafts/draft.js';
import { restoreDraft } from '../../core/drafts/restore.js';
import { Secrets } from '../../core/drafts/secrets.js';
import type { Form } from '../../core/form/form.js';
import type { Sites } from '../drawing/sites.js';
import { focusables, focusFirst } from '../elements.js';
import { findSecrets, unsavedInput } from './capture.js';
import { draftNotice } from './notice.js';
import { loadDraft, storeDraft } from './storage.js';

/** With more fields than this, a write after each key would be felt. Writes are then `PAUSE` milliseconds apart. */
const MANY_FIELDS = 500;
const PAUSE = 300;

export interface DraftParts {
  form: Form;
  element: HTMLElement;
  sites: Sites;
}

/** The draft of one record, under one key. */
export class RecordDraft {
  readonly #secrets = new Secrets();
  readonly #parts: DraftParts;
  #basis: string;
  /** A draft from before the page was loaded. It is kept, under any new input, until the person has answered. */
  #offer: Draft | undefined;
  #notice: { element: HTMLElement; language: unknown } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #hasInput = false;
  #hasEnded = false;

  constructor(
    parts: DraftParts,
    readonly key: string,
  ) {
    const { form, element } = parts;
    const { record, root } = form.state;
    this.#parts = parts;
    findSecrets(form, element, this.#secrets);
    this.#basis = basisOf(record.baseline.value, root);
    const found = loadDraft(key);
    this.#offer = found && wouldChange(found, record, this.#secrets) ? found : undefined;
  }

  /** Keeps the notice in the form's language. */
  show(): void {
    const { form, element } = this.#parts;
    const { language, settings } = form.state;
    const offer = this.#offer;
    if (!offer || this.#notice?.language === language) return;
    // A new record has no versions, though its defaults may differ from one day to the next.
    const isOutdated = offer.basis !== this.#basis && settings.mode !== 'create';
    const restore = (): void => {
      findSecrets(form, element, this.#secrets);
      this.#answer(() => restoreDraft(form, offer.entries, this.#secrets, isOutdated));
    };
    const notice = draftNotice(
      { time: offer.time, isOutdated, restore, discard: () => this.#answer() },
      language,
    );
    this.#notice?.element.remove();
    this.#notice = { element: notice, language };
    element.prepend(notice);
  }

  noteInput(): void {
    this.#hasInput = true;
    let fields = 0;
    const isLarge = this.#parts.form.state.root.find(() => ++fields > MANY_FIELDS);
    if (!isLarge) return this.#write();
    this.#timer ??= setTimeout(() => this.#write(), PAUSE);
  }

  flush(): void {
    if (this.#timer !== undefined) this.#write();
  }

  /** A page may fill in the record and mark it saved before the person has seen the offer, which then stays. */
  rebase(): void {
    const { record, root } = this.#parts.form.state;
    const offer = this.#offer;
    const basis = basisOf(record.baseline.value, root);
    const isFilledIn = basis !== this.#basis && !this.#hasInput;
    this.#basis = basis;
    this.#withdraw();
    if (!offer || !isFilledIn || !wouldChange(offer, record, this.#secrets)) return this.#write();
    this.#offer = offer;
    this.show();
  }

  /** Gives what to call once the input, as it is now, has been saved. */
  saving(): () => void {
    this.flush();
    const time = loadDraft(this.key)?.time;
    return () => {
      this.#withdraw();
      // What was typed since the save began stays.
      if (!this.#hasEnded) this.rebase();
      else if (loadDraft(this.key)?.time === time) storeDraft(this.key, undefined);
    };
  }

  forget(): void {
    this.#cancelWrite();
    storeDraft(this.key, undefined);
  }

  end(): void {
    this.#hasEnded = true;
    this.#cancelWrite();
    this.#withdraw();
  }

  #answer(restore?: () => void): void {
    const { form, element } = this.#parts;
    form.act(() => {
      this.#withdraw();
      restore?.();
      this.#write();
    });
    focusFirst(focusables(element));
  }

  #withdraw(): void {
    this.#offer = undefined;
    this.#notice?.element.remove();
    this.#notice = undefined;
  }

  #cancelWrite(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #write(): void {
    const { form, element, sites } = this.#parts;
    this.#cancelWrite();
    findSecrets(form, element, this.#secrets);
    const entries = mergeEntries(this.#offer?.entries ?? [], unsavedInput(form, sites, this.#secrets));
    const basis = this.#offer?.basis ?? this.#basis;
    storeDraft(this.key, entries.length ? { time: Date.now(), basis, entries } : undefined);
  }
}

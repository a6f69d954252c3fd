import type { Form } from '../../core/form/form.js';
import type { Lifetime } from '../lifetime.js';

// Not every browser has `Intl.Locale`'s `getTextInfo`.
const RIGHT_TO_LEFT_LANGUAGES = new Set(['ar', 'ckb', 'dv', 'fa', 'he', 'iw', 'ps', 'sd', 'ug', 'ur', 'yi']);
const RIGHT_TO_LEFT_SCRIPTS = new Set(['Adlm', 'Arab', 'Hebr', 'Nkoo', 'Rohg', 'Syrc', 'Thaa']);

/** `locale` is a canonical tag. */
function isRightToLeft(locale: string): boolean {
  const [language = '', second = ''] = locale.split('-');
  const namesScript = /^[A-Z][a-z]{3}$/.test(second);
  return namesScript ? RIGHT_TO_LEFT_SCRIPTS.has(second) : RIGHT_TO_LEFT_LANGUAGES.has(language);
}

/** A locale that is only the page's or the browser's does not turn a form round that is still worded in English. */
function readsRightToLeft({ state, intake }: Form): boolean {
  const { wordedIn, locale } = state.language;
  if (wordedIn) return isRightToLeft(wordedIn);
  return !!intake.inForce.locale && isRightToLeft(locale);
}

/** Gives a form's element `dir="rtl"` while its language calls for that. A `dir` that the page writes there stays. */
export class Direction {
  /** Exists while the attribute is the form's own. It also sees the page write the same value. */
  #pageWrites: MutationObserver | undefined;

  constructor(
    private readonly form: Form,
    private readonly outer: Form | undefined,
    private readonly element: HTMLElement,
    lifetime: Lifetime,
  ) {
    lifetime.add(() => this.#takeBack());
  }

  update(): void {
    const { form, outer, element } = this;
    // The page may have chosen a direction for the outer form, and that holds for all of it.
    const followsOuter = outer?.state.language.locale === form.state.language.locale;
    if (followsOuter || !readsRightToLeft(form)) this.#takeBack();
    else if (!element.dir) this.#turn();
  }

  #turn(): void {
    this.#letGo();
    this.element.dir = 'rtl';
    this.#pageWrites = new MutationObserver(() => this.#letGo());
    this.#pageWrites.observe(this.element, { attributeFilter: ['dir'] });
  }

  #takeBack(): void {
    const isOwn = this.#pageWrites?.takeRecords().length === 0;
    this.#letGo();
    if (isOwn) this.element.removeAttribute('dir');
  }

  #letGo(): void {
    this.#pageWrites?.disconnect();
    this.#pageWrites = undefined;
  }
}

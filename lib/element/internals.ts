import { Language } from '../core/language/language.js';
import { registered } from './registry.js';

/** What the designer's entry gets from the element's, so that it has the same registry and no second copy of the words. */
export const internals = { registered, Language };

export type Internals = typeof internals;

// The keys under which the element's class offers its parts to other entries, which must not load a second copy of it.

/** For the rich-text entry. */
export const REGISTRY = Symbol.for('dynamic-form.registry');

/** For the designer. */
export const INTERNALS = Symbol.for('dynamic-form.internals');

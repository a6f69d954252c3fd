/** Thrown for a part of a definition that ours cannot say. The importer lists it, and goes on. */
export class Untranslatable extends Error {}

/** `cause` completes a sentence that starts with "It". */
export function refuse(cause: string): never {
  throw new Untranslatable(`It ${cause}.`);
}

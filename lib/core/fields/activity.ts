import type { Issue } from '../kinds/kind.js';

/** Text that the person typed and that is not in the data: it does not parse, or is a name that was refused. */
interface Draft {
  /** Missing where the browser keeps the text to itself, as with half a date. */
  text?: string;
  problem: Issue;
}

/** What the person has done to one field. */
export class Activity {
  #isTouched = false;
  #isEdited = false;
  #isOpened = false;
  #isAdded = false;
  #draft: Draft | undefined;
  #revision = 0;

  /** It has been left, or the form has been validated. */
  get isTouched(): boolean {
    return this.#isTouched;
  }

  get isEdited(): boolean {
    return this.#isEdited;
  }

  /** An object that is drawn on request shows its fields, although it is absent. */
  get isOpened(): boolean {
    return this.#isOpened;
  }

  /** It is an item that the person added, or a shape that they chose. */
  get isAdded(): boolean {
    return this.#isAdded;
  }

  get draft(): Draft | undefined {
    return this.#draft;
  }

  /** Counts the times that controls must drop what they show, even though the value may be the same. */
  get revision(): number {
    return this.#revision;
  }

  setTouched(isTouched: boolean): void {
    this.#isTouched = isTouched;
  }

  setEdited(isEdited: boolean): void {
    this.#isEdited = isEdited;
  }

  setOpened(isOpened: boolean): void {
    this.#isOpened = isOpened;
  }

  noteAdded(): void {
    this.#isAdded = true;
  }

  setDraft(draft: Draft | undefined): void {
    this.#draft = draft;
  }

  /** Drops the draft, and whatever else was typed and is not in the data. */
  discardTyping(): void {
    this.#draft = undefined;
    this.#revision++;
  }

  /** For another record. */
  forget(): void {
    this.#isTouched = false;
    this.#isEdited = false;
    this.#isOpened = false;
    this.#isAdded = false;
    this.discardTyping();
  }
}

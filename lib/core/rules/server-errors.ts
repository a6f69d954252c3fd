import type { Key } from '../data/access.js';
import type { Changes } from '../fields/changes.js';
import { SERVER } from '../fields/findings.js';
import { Locator, type Location } from '../fields/locate.js';
import type { FieldNode } from '../fields/node.js';
import { readErrors, readRejection, type Objection } from './error-bodies.js';
import { placeOn, PlacedReports, type Placed } from './placing.js';

/** A message on its field. It stands for as long as the field's value stays at this version. */
interface Standing {
  placed: Placed;
  version: number;
}

const inAnyCase = (key: Key): string => String(key).toLowerCase();

/** The field that an objection is about. The exact spelling wins, then another case, then the nearest field. */
function locate({ readings, keys }: Objection, locators: readonly Locator[]): [FieldNode, readonly Key[]] {
  for (const locator of locators) {
    for (const reading of readings) {
      const node = locator.at(reading);
      if (node) return [node, node.place.fullKeys];
    }
  }
  const deeper = (a: Location, b: Location): Location => (b[1] > a[1] ? b : a);
  const [node, depth] = locators.map((locator) => locator.find(keys)).reduce(deeper);
  return [node, [...node.place.fullKeys, ...keys.slice(depth)]];
}

/** Puts what a server says on the fields concerned, and takes it off as they are edited. */
export class ServerErrors {
  /** Errors that wait for the fields to come. */
  #unplaced: (() => readonly Objection[]) | undefined;
  #standing: Standing[] = [];
  #answersSubmit = false;
  /** The version of the record when they came. */
  #recordVersion = 0;
  readonly #reports: PlacedReports;

  constructor(
    private readonly root: FieldNode,
    changes: Changes,
  ) {
    this.#reports = new PlacedReports(SERVER, changes);
  }

  /** Takes what the page gives as `errors`. */
  set(errors: unknown): void {
    this.#replace(errors ? () => readErrors(errors, this.#fieldTest()) : undefined, false);
  }

  /** Takes what a save was rejected with. Where that names no errors, `otherwise` shows at the top. */
  setRejection(failure: unknown, otherwise: string): void {
    const isField = this.#fieldTest();
    const objections = readRejection(failure, isField) ?? readErrors(otherwise, isField);
    this.#replace(() => objections, true);
  }

  /** For another record. Errors that came along with it are kept. */
  forgetPlaced(): void {
    this.#standing = [];
  }

  /** Before another try: only the server can say whether its objection still holds, after a refusal or an edit elsewhere. */
  prepareRetry(): void {
    const mayStand = !this.#answersSubmit && this.root.place.version === this.#recordVersion;
    this.#standing = this.#standing.filter(({ placed: [node] }) => mayStand && node !== this.root);
  }

  update(): void {
    if (this.#unplaced && this.root.children.length) {
      this.#standing = this.#place(this.#unplaced());
      this.#unplaced = undefined;
      this.#recordVersion = this.root.place.version;
    }
    const stands = ({ placed: [node], version }: Standing): boolean =>
      node.place.version === version && !node.isRemoved;
    this.#standing = this.#standing.filter(stands);
    this.#reports.show(this.#standing.map(({ placed }) => placed));
  }

  #replace(read: (() => readonly Objection[]) | undefined, answersSubmit: boolean): void {
    this.#unplaced = read;
    this.#standing = [];
    this.#answersSubmit = answersSubmit;
  }

  #fieldTest(): (key: string) => boolean {
    const locator = new Locator(this.root);
    const startsModel = (key: string): boolean => !!this.root.find(({ place }) => place.fullKeys[0] === key);
    return (key) => !!locator.at([key]) || startsModel(key);
  }

  #place(objections: readonly Objection[]): Standing[] {
    const locators = [new Locator(this.root), new Locator(this.root, inAnyCase)];
    return objections.map((objection) => {
      const [node, keys] = locate(objection, locators);
      const placed = placeOn(node, keys, { rule: SERVER, message: objection.message }, true);
      return { placed, version: placed[0].place.version };
    });
  }
}

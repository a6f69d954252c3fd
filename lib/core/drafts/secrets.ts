import { NONE, type Key } from '../data/access.js';
import { enclosingOf } from '../derived/environments.js';
import type { FieldNode } from '../fields/node.js';

/** What a browser is asked to fill in only for passwords, one-time codes and cards. */
export const SECRET_AUTOCOMPLETE = /password|one-time-code|cc-(number|csc)/i;

const SECRET_TYPES = /^(password|file|binary|image)$/i;

function isSecret({ spec: { templates, rules } }: FieldNode): boolean {
  return (
    templates.some((name) => SECRET_TYPES.test(name)) || SECRET_AUTOCOMPLETE.test(rules.autocomplete ?? '')
  );
}

/** Any item of a list is in the same place as any other. */
const patternOf = (keys: readonly Key[]): string =>
  JSON.stringify(keys.map((key) => (/^\d+$/.test(String(key)) ? 0 : key)));

/** The places in a record that hold passwords or files. One that is known stays so, even once its field has gone. */
export class Secrets {
  readonly #patterns = new Set<string>();

  /** `prefix` is where the field's form is in the record. A list of secrets is itself one. */
  add(node: FieldNode, prefix: readonly Key[] = []): void {
    const { owner } = node;
    if (owner.isItem && owner.parent!.shape === 'list') return this.add(owner.parent!, prefix);
    this.#patterns.add(patternOf([...prefix, ...node.place.fullKeys]));
    for (const steps of node.spec.copyTo ?? [])
      this.#patterns.add(
        patternOf([...prefix, ...steps.map((step) => (typeof step === 'object' ? 0 : step))]),
      );
  }

  addFields(root: FieldNode, prefix: readonly Key[] = []): void {
    root.walk((node) => isSecret(node) && this.add(node, prefix));
    root.walk((node) => this.#readsSecret(node, prefix) && this.add(node, prefix));
  }

  has(keys: readonly Key[]): boolean {
    return this.#patterns.size > 0 && this.#patterns.has(patternOf(keys));
  }

  /** Whether a field is a secret, or is in one. */
  covers(node: FieldNode): boolean {
    return node.lineage.some(({ place }) => this.has(place.fullKeys));
  }

  /** A value that is worked out from a secret may well be that secret. */
  #readsSecret(node: FieldNode, prefix: readonly Key[]): boolean {
    const { expressions, derive, liveDefault } = node.spec;
    const { names = NONE } = expressions?.compute ?? derive?.value ?? liveDefault ?? {};
    return names.some((name) => this.has([...prefix, ...enclosingOf(node)!.place.fullKeys, name]));
  }
}

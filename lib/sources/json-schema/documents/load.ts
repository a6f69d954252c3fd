import { own } from '../../../core/data/access.js';
import { FaultError, pastLimit, quote, reasonOf } from '../../../core/faults.js';
import { readSavedJson } from '../../saved-json.js';
import { listOf, type Schema } from '../schema.js';
import { Addresses, BASE, documentOf, shorten } from './addresses.js';
import { separateParents, tagBranches } from './discriminators.js';
import { Documents } from './documents.js';
import { checkExpansion } from './expansion.js';
import { relaxAroundFaults, repair } from './repairs.js';

type Resolve = (uri: string) => unknown;

const MOST_DOCUMENTS = 1000;

/** Fetches, repairs and links every schema that can be reached from the root. */
class Loader {
  private readonly addresses = new Addresses();
  /** For each document that was asked for, why it could not be had. */
  private readonly failures = new Map<string, string>();

  constructor(
    private readonly documents: Documents,
    private readonly resolve: Resolve | undefined,
  ) {}

  async run(): Promise<void> {
    const { documents, addresses } = this;
    addresses.add(documents.root, BASE);
    const reached = new Set<Schema>();
    for (const schema of documents.reachable()) {
      await this.prepare(schema);
      reached.add(schema);
    }

    const schemas = [...reached, ...separateParents(documents, reached)];
    checkExpansion(documents, schemas, (schema) => addresses.describe(schema));
    for (const schema of schemas) relaxAroundFaults(documents, schema);
    for (const schema of schemas) tagBranches(documents, schema);
    for (const schema of schemas) {
      if (schema.nullable === true && !documents.accepts(schema, null)) documents.admitNull(schema);
    }
  }

  private async prepare(schema: Schema): Promise<void> {
    const { documents, addresses } = this;
    const reasons = repair(schema);
    if (typeof schema.$dynamicRef === 'string') await this.bindDynamicRef(schema, schema.$dynamicRef);
    if (schema.$recursiveRef === '#')
      documents.link(schema, '$recursiveRef', addresses.find('#', schema) ?? true);
    const unresolved = await this.linkRef(schema);
    if (unresolved) reasons.push(unresolved);
    if (!reasons.length) return;
    const text = `${reasons.join('. ')}, at ${addresses.describe(schema)}.`;
    documents.faults.set(schema, { text, isUnresolved: !!unresolved });
  }

  /** Gives the reason if the schema's `$ref` leads nowhere. */
  private async linkRef(schema: Schema): Promise<string | undefined> {
    const { $ref } = schema;
    if ($ref === undefined) return undefined;
    const failure = typeof $ref === 'string' ? await this.fetch($ref, schema) : '';
    const target = typeof $ref === 'string' ? this.addresses.find($ref, schema) : undefined;
    if (target !== undefined) {
      this.documents.link(schema, '$ref', target);
      return undefined;
    }
    delete schema.$ref;
    return `The $ref ${quote($ref, 300)} cannot be resolved${failure && ` (${failure})`}`;
  }

  /** Gives the reason if the document that a reference names cannot be had. */
  private async fetch(reference: string, schema: Schema): Promise<string> {
    const { addresses, failures, resolve } = this;
    const uri = addresses.absolute(reference, schema);
    if (!uri) return 'it is not a URI';
    const document = documentOf(uri);
    if (addresses.hasDocument(document)) return '';
    if (failures.has(document)) return failures.get(document)!;
    if (failures.size >= MOST_DOCUMENTS) throw pastLimit('The schema', MOST_DOCUMENTS, 'documents');
    try {
      if (!resolve) throw new Error('pass "resolve" to load other documents');
      addresses.add(readSavedJson(await resolve(shorten(document)), 'document'), document);
      failures.set(document, '');
    } catch (error) {
      failures.set(document, error instanceof FaultError ? error.detail : reasonOf(error));
    }
    return failures.get(document)!;
  }

  /** The validator has no `$dynamicRef`. It becomes a `$ref`: to the root's anchor if the root has one, which is its common use. */
  private async bindDynamicRef(schema: Schema, reference: string): Promise<void> {
    const { addresses, documents } = this;
    await this.fetch(reference, schema);
    const anchor = reference.split('#')[1];
    const written = addresses.find(reference, schema);
    const outermost = addresses.find(`#${anchor ?? ''}`, documents.root);
    const isDynamic = !!anchor && [written, outermost].every((one) => own(one, '$dynamicAnchor') === anchor);
    const uri = isDynamic
      ? addresses.absolute(`#${anchor}`, documents.root)
      : addresses.absolute(reference, schema);
    schema.allOf = [...listOf(schema.allOf), { $ref: uri ?? reference }];
  }
}

/** Makes a schema, and all that it refers to, ready for the validator. It writes to `root`. */
export async function loadDocuments(
  root: Schema | boolean,
  resolve: Resolve | undefined,
): Promise<Documents> {
  const documents = new Documents(root);
  await new Loader(documents, resolve).run();
  return documents;
}

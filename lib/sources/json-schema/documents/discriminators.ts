import { Merged } from '../merged.js';
import { entriesOf, listOf, nameInRef, type Schema } from '../schema.js';
import { areDistinct, declaredDiscriminator, taggingOf, type Discriminator } from '../tags.js';
import type { Documents } from './documents.js';

/**
 * In OpenAPI a parent may list its children in `oneOf` while each child takes it in by `allOf`, which is a loop.
 * The children get a copy of the parent without that list. Gives the copies.
 */
export function separateParents(documents: Documents, schemas: Iterable<Schema>): Schema[] {
  const copies: Schema[] = [];
  for (const parent of schemas) {
    const children = listOf(parent.oneOf ?? parent.anyOf);
    if (!parent.discriminator || !children.length) continue;
    const inherited = documents.copy(parent);
    delete inherited[parent.oneOf ? 'oneOf' : 'anyOf'];
    copies.push(inherited);
    for (const part of new Merged(documents, children).parts) {
      if (documents.target(part) === parent) documents.link(part, '$ref', inherited);
    }
  }
  return copies;
}

/** The keys of `mapping` that name a branch: by its `$ref`, or else by the name of its definition. */
function mappedTags(branch: Merged, branches: Merged[], mapping: unknown): string[] {
  const isForBranch = ([, target]: [string, unknown]): boolean => {
    if (typeof target !== 'string') return false;
    const isExact = branches.some(({ ref }) => ref === target);
    return isExact ? branch.ref === target : branch.refName === nameInRef(target);
  };
  return entriesOf(mapping)
    .filter(isForBranch)
    .map(([tag]) => tag);
}

function tagsOf(branch: Merged, branches: Merged[], { key, mapping }: Discriminator): unknown[] {
  const { values = [], types } = branch.property(key);
  // The keys of a mapping are text, whatever the tags are.
  const inOwnType = (tag: string): unknown => {
    const listed = values.find((value) => String(value) === tag);
    const isNumber = /^(integer|number)$/.test(types.join()) && Number.isFinite(Number(tag));
    return listed ?? (isNumber ? Number(tag) : tag);
  };
  const mapped = mappedTags(branch, branches, mapping);
  if (mapped.length) return mapped.map(inOwnType);
  if (values.length === 1) return values;
  const { refName } = branch;
  if (!refName) return values;
  return [values.find((value) => String(value).toLowerCase() === refName.toLowerCase()) ?? refName];
}

/** A tag that the schema itself refuses would leave no value that fits the branch. */
function allowsTags(branch: Merged, key: string, tags: unknown[]): boolean {
  const { types, propertyNames } = branch;
  const isObject = !types.length || types.includes('object');
  const isClosed = !propertyNames.includes(key) && branch.all('additionalProperties').includes(false);
  return isObject && !isClosed && tags.every((tag) => branch.property(key).accepts(tag));
}

/** Makes each branch under OpenAPI's `discriminator` demand its own tag, so that the tag alone picks the branch. */
export function tagBranches(documents: Documents, schema: Schema): void {
  if (!(schema.discriminator ?? schema.oneOf ?? schema.anyOf)) return;
  const union = new Merged(documents, [schema]);
  const { alternatives = [] } = union;
  const branches = alternatives.map((alternative) => union.of(alternative)).filter(({ isNull }) => !isNull);
  const discriminator = declaredDiscriminator(union, branches);
  if (!discriminator || branches.length < 2) return;
  const { key } = discriminator;
  const isTagged = taggingOf(union, alternatives)?.key === key;
  if (isTagged || branches.some((branch) => branch.alternatives)) return;

  const tags = branches.map((branch) => tagsOf(branch, branches, discriminator));
  const areAllowed = branches.every((branch, index) => allowsTags(branch.and(schema), key, tags[index]!));
  if (!areDistinct(tags) || !areAllowed) return;
  const titles = branches.map((branch) => branch.text('title'));
  branches.forEach((branch, index) => {
    const [alternative] = branch.sources;
    // A title that several branches have is their parent's.
    const isOwnTitle = titles.filter((title) => title === titles[index]).length === 1;
    alternatives[alternatives.indexOf(alternative)] = {
      title: (isOwnTitle && titles[index]) || branch.refName,
      type: 'object',
      properties: { [key]: { enum: tags[index] } },
      required: [key],
      allOf: [alternative],
    };
  });
}

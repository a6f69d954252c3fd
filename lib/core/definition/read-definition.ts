import type { Bag } from '../data/access.js';
import { entryOf } from '../data/grouping.js';
import { LIMITS, pastLimit, toFault } from '../faults.js';
import { CUSTOM, OBJECT } from '../kinds/built-in.js';
import { assemble } from './assemble.js';
import { checkCircles } from './circles.js';
import { checkExpansion } from './expansion.js';
import { FieldReader, type Role, type TemplateTest } from './field-reader.js';
import { fromJson, isUnusedEntry } from './loose-values.js';
import { asText } from './options.js';
import type { Settings } from './settings.js';
import type { Definition, Spec } from './spec.js';
import { formatType } from './type-syntax.js';
import { TypeTable } from './type-table.js';

const NO_KEYS: readonly never[] = [];

/** What a faulty field must not go on to act on. */
const DYNAMIC_PARTS = [
  'steps',
  'expressions',
  'params',
  'liveDefault',
  'hasDynamicDefault',
  'dynamic',
  'checks',
  'fills',
  'derive',
  'copyTo',
] as const;

function blankSpec(where: string): Spec {
  const config = {};
  return { where, config, rules: config, kind: CUSTOM.leaf, templates: NO_KEYS, keys: NO_KEYS };
}

/** Reads a tree of fields. What a named type holds is read once, however often it is used. */
class TreeReader {
  readonly specs: Spec[] = [];
  /** Breadth first, so that a long chain of named types cannot overflow the stack. */
  private readonly waiting: [Spec, number][] = [];
  private readonly lists = new Map<unknown, Spec[]>();
  private readonly items = new Map<string, Spec>();
  private readonly ids = new Map<unknown, number>();

  constructor(
    private readonly types: TypeTable,
    private readonly reader: FieldReader,
  ) {}

  readRoot(fields: readonly unknown[]): Spec {
    const root = { ...blankSpec(''), kind: OBJECT, children: this.list(fields, '', 'field', 0) };
    for (const [spec, depth] of this.waiting) this.readContents(spec, depth);
    // A collection shows the fault of its items, since it may have none to show it in.
    for (const spec of this.specs.toReversed()) if (spec.item?.fault) spec.fault ??= spec.item.fault;
    return root;
  }

  private field(raw: unknown, where: string, role: Role, depth: number, inherited?: Bag): Spec {
    if (depth >= LIMITS.nesting + 1) throw pastLimit('The definition', LIMITS.nesting, 'levels');
    const spec = blankSpec(where);
    this.specs.push(spec);
    if (this.specs.length > LIMITS.fields) throw pastLimit('The definition', LIMITS.fields, 'fields');
    try {
      this.reader.read(spec, fromJson(raw), role, inherited);
      const { shape } = spec.kind;
      if (shape !== 'leaf' && shape !== 'none') this.waiting.push([spec, depth + 1]);
    } catch (error) {
      const { caption, model } = spec.config;
      spec.fault = toFault(error, where, caption ?? model);
      spec.config = { caption: asText(caption || model) };
      spec.rules = spec.config;
      spec.kind = CUSTOM.leaf;
      for (const part of DYNAMIC_PARTS) spec[part] = undefined;
    }
    return spec;
  }

  private list(fields: readonly unknown[], where: string, role: Role, depth: number): Spec[] {
    return fields.flatMap((raw, index) =>
      isUnusedEntry(raw) ? [] : this.field(raw, `${where}fields[${index}]`, role, depth),
    );
  }

  private identify(part: unknown): number {
    return entryOf(this.ids, part, () => this.ids.size);
  }

  private readContents(spec: Spec, depth: number): void {
    const { fields, item, type } = spec.rules;
    const { args, layers } = this.types.resolve(type);
    const { shape } = spec.kind;
    const where = `${spec.where}.`;
    // Nesting is counted within one named type. `checkExpansion` measures what they add up to.
    if (layers.some((layer) => (fields || item ? layer.fields === fields && layer.item === item : true)))
      depth = 0;

    if (shape === 'object' || shape === 'variant') {
      const role = shape === 'object' ? 'field' : 'shape';
      const key = role + this.identify(fields);
      spec.children = entryOf(this.lists, key, () => this.list(fields ?? [], where, role, depth));
      return;
    }

    const readItem = (raw: unknown, place: string, inherited: Bag): Spec => {
      const key = [inherited.type, this.identify(raw), this.identify(inherited.fields)].join();
      return entryOf(this.items, key, () => this.field(raw ?? {}, where + place, 'item', depth, inherited));
    };
    const inheritedAt = (index: number): Bag => (args[index] ? { type: formatType(args[index]) } : {});
    if (shape === 'tuple') {
      spec.children = Array.from({ length: Math.max(args.length, fields?.length ?? 0) }, (_, index) =>
        readItem(fields?.[index] ?? item, `fields[${index}]`, inheritedAt(index)),
      );
    } else {
      spec.item = readItem(item, 'item', { ...inheritedAt(0), ...(fields && { fields }) });
      if (spec.item.kind.isFile) this.reader.readFileList(spec);
    }
  }
}

/** Checks a definition and turns it into specs. It never throws: a definition that cannot be read is a faulty root. */
export function readDefinition(input: unknown, settings: Settings, hasTemplate: TemplateTest): Definition {
  try {
    const { fields, types, title, schema, translations } = assemble(input, settings);
    const table = new TypeTable({ ...settings.types, ...types });
    const tree = new TreeReader(table, new FieldReader(table, settings, hasTemplate));
    const root = tree.readRoot(fields);
    checkExpansion([root, ...tree.specs]);
    checkCircles([root, ...tree.specs]);
    const faults = [...new Set(tree.specs.flatMap((spec) => spec.fault ?? []))];
    return { root, faults, title, schema, translations };
  } catch (error) {
    const fault = toFault(error, '');
    return { root: { ...blankSpec(''), kind: OBJECT, fault }, faults: [fault] };
  }
}

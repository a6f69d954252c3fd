import { isBlank, isRecord, own, type Bag, type Key } from '../data/access.js';
import type { Step } from '../data/paths.js';
import { compile } from '../expressions/compile.js';
import { FaultError, LIMITS, quote, suggestion, toFault } from '../faults.js';
import { CUSTOM } from '../kinds/built-in.js';
import { toDecimal } from '../kinds/decimal.js';
import type { Kind } from '../kinds/kind.js';
import type { Expression, FieldConfig } from './config.js';
import { OptionReader } from './option-reader.js';
import { fromJson } from './loose-values.js';
import { COMMON, PARTICULAR, respellCommon, respellParticular } from './properties.js';
import { captionFrom, readModel } from './model.js';
import { readPattern } from './patterns.js';
import { checkUploader, readSharedRules } from './shared-rules.js';
import type { Settings } from './settings.js';
import { EXPRESSIONS, type Spec } from './spec.js';
import { readDefault } from './stored-default.js';
import { formatType } from './type-syntax.js';
import type { ResolvedType, TypeTable } from './type-table.js';

/** Whether the caller has a template by one of these names, or one whose predicate takes the field. */
export type TemplateTest = (names: readonly string[], config: FieldConfig) => boolean;

/** An item gets its key from its collection; a shape shares the value of its variant. */
export type Role = 'field' | 'item' | 'shape';

/** A caller's own type has the shape that its arguments or its `fields` suggest. */
function customKind({ args }: ResolvedType, { fields }: FieldConfig): Kind {
  if (args.length > 1) return CUSTOM.tuple;
  if (args.length) return CUSTOM.collection;
  return fields ? CUSTOM.object : CUSTOM.leaf;
}

/** Reads the config of one field, apart from the fields that it holds. */
export class FieldReader {
  private readonly defaults: Bag;
  private readonly options = new OptionReader();

  constructor(
    private readonly types: TypeTable,
    private readonly settings: Settings,
    private readonly hasTemplate: TemplateTest,
  ) {
    this.defaults = respellCommon(settings.defaults ?? {});
  }

  /** Fills in `spec`, as far as it gets before a fault is thrown. `inherited` is what a collection gives its items. */
  read(spec: Spec, raw: unknown, role: Role, inherited?: Bag): void {
    if (!isRecord(raw))
      throw new FaultError('bad-field', `Expected an object with a "model", not ${quote(raw)}.`);
    const written = respellCommon(raw);
    const namesType = written.type !== undefined;
    let config: Bag = inherited ? { ...inherited, ...written } : written;
    spec.config = config;
    spec.rules = config;
    const { model } = config;
    if (role === 'field' && model !== undefined) this.readPlace(spec, readModel(model));

    let source = config.type ?? (config.fields ? 'object' : 'string');
    // With a `subkey`, the field is one item of the array that its type may name.
    const { kind: outer, args } = this.types.resolve(source);
    if (config.subkey && outer?.shape === 'list') source = args[0] ? formatType(args[0]) : 'object';
    const type = this.types.resolve(source);
    const layers = [this.defaults, ...type.layers, config];
    if (type.layers.length || this.settings.defaults) {
      config = layers.reduce((merged, layer) => ({ ...merged, ...layer }));
      const messages = layers.map((layer) => fromJson(layer.messages)).filter(isRecord);
      if (isRecord(fromJson(config.messages)))
        config.messages = messages.reduce((all, one) => ({ ...all, ...one }));
    }
    config.type = (source as string).trim();
    if (typeof model === 'string') config.model = model.trim();
    // With no type given, a named template or a computed result may be of any kind.
    const isOpen = typeof config.template === 'string' || config.compute !== undefined;
    const untyped = isOpen && !namesType && !inherited?.type && !type.layers.length && !config.fields;
    const kind = untyped || this.isCallersOwn(type, config) ? undefined : type.kind;
    this.readProperties(spec, kind ? respellParticular(config) : config, !!kind);

    const { rules } = spec;
    if (rules.fault !== undefined && kind) throw new FaultError('bad-field', rules.fault);
    spec.kind = kind ?? customKind(type, rules);
    spec.templates = type.open ? [...type.templates, rules.fields ? 'object' : 'string'] : type.templates;
    if (rules.template) spec.templates = [rules.template, ...spec.templates];
    // A collection has checked the item type that it names, and may have one template for the whole.
    if ((role !== 'item' || namesType) && (!type.kind || type.args.length)) {
      const test = (names: readonly string[]): boolean =>
        this.hasTemplate(rules.template ? [rules.template, ...names] : names, spec.config);
      this.types.check(source, test, this.settings.templates ?? []);
    }

    const canGroup = spec.kind.shape === 'object' || spec.kind.shape === 'variant';
    if (role === 'field' && model === undefined && !canGroup) {
      if (kind && kind.shape !== 'none' && !rules.compute) {
        throw new FaultError('bad-model', 'It has no "model". Name the key that it edits.');
      }
      spec.unbound = true;
    }
    if (role === 'field' && !rules.caption) {
      const last = spec.keys.findLast((key) => typeof key === 'string');
      spec.name = last && captionFrom(last);
      if (spec.config.caption == null) {
        rules.caption = spec.name;
        spec.config.caption = spec.name;
      }
    }
    if (rules.subkey) spec.steps ??= spec.keys;
    if (rules.onRequest) spec.lazy = true;
    this.options.read(spec);
    if (rules.default !== undefined && kind) rules.default = readDefault(rules.default, kind, spec.options);
    this.readRules(spec);
    readSharedRules(spec, this.settings);
  }

  /** A list of files passes its `accept`, `maxSize` and `uploader` on to its items, unless it is the caller's own. */
  readFileList(list: Spec): void {
    const item = list.item!;
    const wholeNames = list.templates.filter((name) => name.includes('<') || name === list.rules.template);
    if (wholeNames.length && this.hasTemplate(wholeNames, list.config)) {
      list.item = { ...item, kind: CUSTOM.leaf };
      return;
    }
    const { accept, maxSize, uploader } = list.rules;
    list.item = { ...item, rules: { accept, maxSize, uploader, ...item.rules } };
    try {
      checkUploader(list.item, this.settings);
    } catch (error) {
      list.fault = toFault(error, list.where, list.config.caption);
    }
  }

  /** Stored configs may have a type `file` of their own, which then takes whatever its template does. */
  private isCallersOwn({ kind, templates }: ResolvedType, config: Bag): boolean {
    if (!kind?.isFile) return false;
    const named = typeof config.template === 'string' ? [config.template] : [];
    return !!config.fields || this.hasTemplate([...named, ...templates], config);
  }

  private readPlace(spec: Spec, steps: Step[]): void {
    const isFixed = (step: Step): step is Key =>
      typeof step === 'string' || (typeof step === 'number' && step <= LIMITS.indexGap);
    spec.keys = steps.filter(isFixed);
    if (spec.keys.length < steps.length) spec.steps = steps;
  }

  private readProperties(spec: Spec, config: Bag, builtIn: boolean): void {
    const rules: Bag = builtIn ? config : {};
    spec.config = config;
    spec.rules = rules;
    for (const name of Object.keys(config)) {
      const common = COMMON.get(name);
      const property = common ?? PARTICULAR.get(name);
      if (!property || config[name] === null) continue;
      const value = property.read(config[name]);
      if (!builtIn && name === 'fields' && !(value as unknown[] | undefined)?.every(isRecord)) continue;
      if (value !== undefined) {
        rules[name] = value;
        if (common) config[name] = value;
      } else if (builtIn) {
        const found = quote(config[name]);
        delete rules[name];
        throw new FaultError('bad-property', `"${name}" must be ${property.expected}, not ${found}.`);
      }
    }
    if (!builtIn) return;
    for (const name of ['min', 'max'] as const) {
      const limit = rules[name];
      if (limit !== undefined && this.types.resolve(config.type).kind?.numeric && !toDecimal(limit)) {
        throw new FaultError('bad-property', `"${name}" must be a number, not ${quote(limit)}.`);
      }
    }
  }

  private readRules(spec: Spec): void {
    const { rules, kind } = spec;
    if (rules.pattern) spec.pattern = readPattern(rules.pattern, kind, this.settings);
    if (rules.keyPattern) spec.keyPattern = readPattern(rules.keyPattern, kind, this.settings);
    for (const name in rules.validators) {
      const { validators = {} } = this.settings;
      if (isBlank(own(validators, name))) {
        const hint = suggestion(name, Object.keys(validators));
        throw new FaultError('unknown-validator', `No validator ${quote(name)} is registered.${hint}`);
      }
    }
    if (typeof rules.default === 'function') spec.liveDefault = compile(rules.default as Expression);
    for (const name of EXPRESSIONS) {
      const source = rules[name];
      if (source === undefined) continue;
      spec.expressions ??= {};
      spec.expressions[name] = compile(source);
    }
  }
}

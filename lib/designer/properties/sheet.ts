import { isBlank, isRecord, type Bag } from '../../core/data/access.js';
import { equal } from '../../core/data/compare.js';
import type { FieldConfig } from '../../core/definition/config.js';
import { SHARED, squash } from '../../core/definition/properties.js';
import { isSameDefinition } from '../../core/definition/sameness.js';
import {
  changeAt,
  changeInside,
  decoded,
  keyOf,
  valueAt,
  withProperty,
} from '../../versions/written/access.js';
import { followCaption, rename } from '../editing/naming.js';
import { followType } from '../editing/retyping.js';
import { isFixed } from '../editing/spots.js';
import { captionOf, writtenConfigOf, modelText } from '../model/outline.js';
import type { State } from '../model/state.js';
import { WORDS } from '../words.js';
import { captionOfProperty } from './captions.js';
import { TEMPLATES, WHEN_FINISHED, type Editor } from './editor.js';
import { editorFor } from './editors.js';
import { inheritedOf, negationOf } from './inherited.js';
import { DYNAMIC, PROPERTIES, SECTIONS, sectionsFor, suits } from './sections.js';

/** One property on the sheet. */
interface Line {
  editor: Editor;
  /** What is written, as far as the form knows. */
  written: unknown;
  /** What holds while nothing is written. */
  inherited: unknown;
  /** What was written and shown at first. Typing that back restores its spelling too. */
  first: { written: unknown; shown: string };
}

const KNOWN = new Set([...PROPERTIES.keys()].map(squash));

/** Their captions say it all, and their help is written for those who write JSON. */
const OBVIOUS = new Set([
  'caption',
  'type',
  'required',
  'description',
  'min',
  'max',
  'checks',
  'fillOnPick',
  'uniqueBy',
  'total',
  'accept',
]);

const inForce = ({ written, inherited }: Pick<Line, 'written' | 'inherited'>): unknown =>
  isBlank(written) ? (inherited ?? written) : written;

const stamp = (shown: unknown): string =>
  JSON.stringify(shown === false || shown === '' ? null : (shown ?? null));

/** The property form of one field: its fields, its data, and the edit that a change of those is. */
export class Sheet {
  readonly data: Bag = {};
  readonly #lines = new Map<string, Line>();
  /** The sections that had something set when the field was selected. */
  readonly #open = new Set<unknown>();
  /** The edits of the label, or of the type, that have come one after the other. */
  #run: { name: string; before: State; after: State } | undefined;

  constructor(private readonly current: () => State) {
    this.update();
    for (const { caption, names } of sectionsFor(current().item.field!))
      if (names.some((name) => !isBlank(this.#lines.get(name)?.written))) this.#open.add(caption);
  }

  get fields(): FieldConfig[] {
    const sections = sectionsFor(this.current().item.field!).map(({ caption, names }) => ({
      caption,
      fields: names.flatMap((name) => this.#configsOf(name)),
    }));
    return sections
      .filter(({ fields }) => fields.length)
      .map(({ caption, fields }) =>
        caption
          ? { type: 'fieldset', caption, collapsible: true, collapsed: !this.#open.has(caption), fields }
          : { caption: false, fields },
      );
  }

  /** The properties that the library does not know. */
  get unknownNames(): string[] {
    const entry = writtenConfigOf(this.current().item);
    return Object.keys(entry).filter(
      (key) => !KNOWN.has(squash(key)) && !isBlank(entry[key]) && key !== '$$hashKey',
    );
  }

  /** Takes in the definition as it is now. What the person is typing stays, as long as that is what is written. */
  update(): void {
    const { item, outline } = this.current();
    const field = item.field!;
    const holdsFiles = outline.itemOf(field)?.typeName === 'file';
    const dynamic = valueAt(this.current().definition, [...item.address, 'dynamic']);
    const isDynamicOurs = isBlank(dynamic) || SHARED.get('dynamic')!.read(dynamic) !== undefined;
    for (const name of SECTIONS.flatMap(({ names }) => names)) {
      const written = this.#read(name);
      const line = this.#lines.get(name);
      const isOffered = suits(name, field, holdsFiles) || !isBlank(written) || !isBlank(line?.first.written);
      const fitsDynamic = name.startsWith('dynamic') ? (name === 'dynamic') !== isDynamicOurs : true;
      if (!isOffered || !fitsDynamic) this.#lines.delete(name);
      else if (!line || !equal(inheritedOf(this.current(), name), line.inherited)) this.#show(name, written);
      else if (!isSameDefinition(written, line.written, name)) this.#show(name, written, line);
      // The controls of these follow the type and the options.
      else if (name === 'default' || name === 'min' || name === 'max')
        line.editor = editorFor(name, this.current, inForce(line));
    }
  }

  /** The state after the person's change to one property. Throws a `Refusal`. */
  edit(name: string): State {
    const state = this.current();
    const { field } = state.item;
    const line = this.#lines.get(name)!;
    const shown = this.data[name];
    if (name === 'model') return rename(state, field!, String(shown ?? ''));
    const value = line.editor.write(shown, inForce(line)) ?? negationOf(line.inherited, shown);
    const isAsAtFirst =
      stamp(shown) === line.first.shown &&
      typeof shown !== 'object' &&
      (value !== false || line.first.written !== undefined);
    const written = isAsAtFirst ? line.first.written : value;
    const dropsInherited = name.startsWith(DYNAMIC) && !isAsAtFirst && !isBlank(line.inherited);
    if (isSameDefinition(written, line.written, name) && !dropsInherited) return state;
    const isRedone = name === 'caption' || name === 'type';
    const next = isRedone ? this.#redoRun(name, written, shown) : this.#write(name, line, written);
    line.written = written;
    return next;
  }

  #write(name: string, line: Line, written: unknown): State {
    const next = withValue(this.current(), name, written);
    try {
      return line.editor.follow?.(next) ?? next;
    } catch (error) {
      // The editor has taken the change in, and would write it with the next one, without what must follow.
      this.#show(name, line.written, line);
      throw error;
    }
  }

  /**
   * Each edit of a run starts from before the first. Otherwise a name that is only passed on the way would take its
   * readers along, and a type that the arrow keys pass would take the default away.
   */
  #redoRun(name: 'caption' | 'type', written: unknown, shown: unknown): State {
    const state = this.current();
    const run = this.#run;
    const before = run?.name === name && run.after === state ? run.before : state;
    const caption = shown ?? '';
    let after = withValue(before, name, written);
    if (name === 'type') after = followType(after);
    else if (typeof caption === 'string') after = followCaption(after, this.#captionBefore(before), caption);
    this.#run = { name, before, after };
    return after;
  }

  #captionBefore({ item }: State): string {
    return keyOf(writtenConfigOf(item), 'caption') === undefined ? '' : captionOf(item.field!);
  }

  #read(name: string): unknown {
    const { definition, item } = this.current();
    return valueAt(definition, [...item.address, ...name.split('.')]);
  }

  #show(name: string, written: unknown, old?: Line): void {
    const field = this.current().item.field!;
    const inherited = inheritedOf(this.current(), name);
    const value = inForce({ written, inherited });
    const editor = editorFor(name, this.current, value);
    const isModel = name === 'model';
    const shown = isModel
      ? modelText(field) || (typeof written === 'string' ? written : '')
      : editor.show(value);
    this.data[name] = shown;
    this.#lines.set(name, {
      editor,
      written,
      inherited,
      first: old?.first ?? { written, shown: stamp(shown) },
    });
  }

  #configsOf(name: string): FieldConfig[] {
    const line = this.#lines.get(name);
    if (!line) return [];
    if (name === 'model') return [this.#nameConfig()];
    const isObvious = name.startsWith(DYNAMIC) || OBVIOUS.has(name) || name.endsWith('When');
    const description = isObvious ? undefined : PROPERTIES.get(name)!.help;
    const config: FieldConfig = {
      model: [name],
      caption: captionOfProperty(name),
      description,
      feedback: false,
      ...line.editor.config,
    };
    if (name === 'caption' && isBlank(line.written))
      config.placeholder = captionOf(this.current().item.field!);
    else if (typeof line.inherited === 'string') config.placeholder = line.inherited;
    return config.type === 'table' ? [config, { type: TEMPLATES.paste, caption: false }] : [config];
  }

  #nameConfig(): FieldConfig {
    const state = this.current();
    const { field } = state.item;
    const isRecorded = !!field!.model && state.stored.has(field!.path) && !state.page.hasFixedFields;
    return {
      model: ['model'],
      caption: captionOfProperty('model'),
      description: isRecorded ? WORDS.renameIsRecorded : WORDS.nameOfNewField,
      readOnly: isFixed(state, state.item),
      ngModelOptions: WHEN_FINISHED,
      fieldClass: 'dtf-code',
      feedback: false,
    };
  }
}

function withValue(state: State, name: string, value: unknown): State {
  const { definition, item } = state;
  if (!name.startsWith(DYNAMIC))
    return state.with({ definition: changeAt(definition, [...item.address, name], () => value) });
  const inherited = decoded(inheritedOf(state, 'dynamic'));
  const change = (formulas: Bag | undefined): unknown => {
    const changed = withProperty(formulas ?? inherited, name.slice(DYNAMIC.length), value) as Bag;
    return Object.keys(changed).length || isRecord(inherited) ? changed : undefined;
  };
  return state.with({ definition: changeInside(definition, [...item.address, 'dynamic'], change) });
}

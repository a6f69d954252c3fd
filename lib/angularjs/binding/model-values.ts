import { isBlank } from '../../core/data/access.js';
import { equal } from '../../core/data/compare.js';
import type { Parsed } from '../../core/kinds/kind.js';
import { fromLocalDate, toLocalDate } from '../../core/kinds/local-dates.js';
import { fromBoxText, isTextBox, textContextOf, toBoxText, type Box } from '../../dom/binding/box-text.js';
import type { Site } from '../../dom/drawing/stage.js';
import type { Model } from '../internals.js';
import { needsDate } from './date-controls.js';

/** Converts between a field's value and what a caller's control takes and gives. */
export class ModelValues {
  #takesDates: boolean | undefined;

  constructor(
    private readonly site: Site,
    private readonly model: Model,
    private readonly element: HTMLElement,
    private readonly box: Box | undefined,
  ) {}

  /** The text for the box, in place of AngularJS's own formatter. */
  format(value: unknown, native: (value: unknown) => unknown): unknown {
    const { site, box } = this;
    const { draft } = site.node.activity;
    if (draft?.text !== undefined && draft.problem.rule === 'parse') return draft.text;
    return box === 'period' && value instanceof Date ? native(value) : toBoxText(site, box!, value);
  }

  toModel(): unknown {
    const { element, site } = this;
    const { field, node } = site;
    const { value } = field;
    if (node.spec.kind.temporal && this.#wantsDate(value)) return toLocalDate(value, node.spec.kind) ?? value;
    if (!this.box && element.matches('select[multiple]')) return Array.isArray(value) ? value : undefined;
    // A widget that pushes into its list needs one to start from.
    if (value == null && node.shape === 'list' && !('labels' in element)) return [];
    if (typeof value !== 'object') return value;
    // A select or a radio button finds its option by identity.
    const option = site.stage.form.state.optionsOf(node).find((candidate) => equal(candidate.value, value));
    return option ? option.value : value;
  }

  /** `parsed` is what AngularJS and the caller's parsers made of the view value. */
  fromModel(parsed: unknown): Parsed {
    const { site, box } = this;
    const { kind } = site.node.spec;
    const text = this.model.$viewValue as string;
    const context = textContextOf(site);
    if (box && isTextBox(box) && typeof parsed === 'string') return fromBoxText(site, box, parsed);
    if (box === 'number' && parsed === parseFloat(text)) return fromBoxText(site, box, text);
    if (!(parsed instanceof Date)) return { value: parsed };
    if (box === 'period') return { value: context.like instanceof Date ? parsed : text };
    if (box && box !== 'number' && !isTextBox(box)) return fromBoxText(site, box, text);
    if (kind.temporal) return fromLocalDate(parsed, kind, context);
    // A caller's parser has the last word, except that a field of text stays text.
    return box && kind.builtIn ? fromBoxText(site, box, text) : { value: parsed };
  }

  #wantsDate(value: unknown): boolean {
    const { site, model, element, box } = this;
    const { kind, rules } = site.node.spec;
    if (box && !isTextBox(box)) return false;
    if (rules.valueAs) return rules.valueAs === 'date';
    if (value instanceof Date) return true;
    if (isBlank(value) || !kind.accepts!(value, rules)) return false;
    // In a text box with no formatter but ours, there is nothing to ask. What reads well in winter may not in summer.
    if (box && model.$formatters.length < 2) return false;
    this.#takesDates ||= needsDate(model, element, value as string, kind, !!box);
    return this.#takesDates;
  }
}

import { asText } from '../../core/definition/options.js';
import type { Field } from '../../core/form/api.js';
import type { Slots } from '../../dom/api.js';
import { watch } from '../../dom/controls/watch.js';
import { create, withAttributes } from '../../dom/elements.js';
import { WORDS } from '../words.js';
import { SuggestionList } from './suggestion-list.js';
import type { Mistake, Vocabulary } from './vocabulary.js';

const CONTEXT = 24;

/** The message, under the part of the text that it is about. */
function showMistake(source: string, { start, end, message, isDoubt }: Mistake): HTMLElement {
  const before = (start > CONTEXT ? '…' : '') + source.slice(Math.max(0, start - CONTEXT), start);
  const after = source.slice(end, end + CONTEXT) + (source.length > end + CONTEXT ? '…' : '');
  const place = create('code', '', before, create('mark', '', source.slice(start, end) || '\u00a0'), after);
  return create('div', isDoubt ? 'dtf-designer-doubt' : 'dtf-designer-mistake', place, ' ', message);
}

/** A box for an expression, which offers names and shows where a mistake is. */
export function formulaBox(field: Field, slots: Slots, vocabulary: () => Vocabulary): HTMLElement {
  const note = withAttributes(create('div'), { id: `${field.id}-mistake`, 'aria-live': 'polite' });
  const box = withAttributes(create('textarea', 'dtf-input dtf-code'), {
    rows: 1,
    spellcheck: 'false',
    autocapitalize: 'off',
    'aria-describedby': note.id,
  });
  const list = new SuggestionList(
    box,
    `${field.id}-names`,
    field.translate(WORDS.suggestions),
    () => vocabulary().suggestions,
  );

  function check(): void {
    const source = asText(field.value);
    const mistake = source.trim() ? vocabulary().mistakeIn(source) : undefined;
    note.replaceChildren(...(mistake ? [showMistake(source, mistake)] : []));
  }

  watch(field, () => [field.value], check);
  slots.bind(box);
  return create('div', '', create('div', 'dtf-designer-formula', box, list.element), note);
}

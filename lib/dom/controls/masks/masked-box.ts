import { Maskito, maskitoTransform, type MaskitoOptions } from '@maskito/core';
import { asText } from '../../../core/definition/options.js';
import type { Slots } from '../../api.js';
import { create } from '../../elements.js';
import { makeControl } from '../watch.js';
import type { Mask } from './mask.js';

type Box = HTMLInputElement | HTMLTextAreaElement;

const ANYTHING = /^/;

/** An input method may give digits and letters in their full-width forms, and a keyboard Arabic or Persian digits. */
function narrow(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16));
}

const significant = (text: string): string => narrow(text).replace(/[^\p{L}\p{N}]/gu, '');

/** Puts a box under a mask. The field gets the typed characters alone, unless it keeps the mask. */
export function maskedBox(box: Box, mask: Mask, slots: Slots, keepsMask: boolean): HTMLElement {
  const element = create('div', 'dtf-masked', box);
  const strict: MaskitoOptions = {
    mask: [...mask.parts],
    preprocessors: [
      ({ elementState, data }) => ({
        elementState: { ...elementState, value: narrow(elementState.value) },
        data: narrow(data),
      }),
      // Under the mask "+33 9", Maskito would take a first 3 for a part of the prefix.
      ({ elementState, data }) => {
        const [start] = elementState.selection;
        const isAtEnd = isOn && start === elementState.value.length;
        return { elementState, data: isAtEnd ? mask.fixedBefore(data, start) + data : data };
      },
    ],
  };
  /** A value that does not fit is shown as it is, and is edited freely until it does. */
  let isOn = true;
  let maskito: Maskito | undefined;

  /** The masked form of a text, unless that would lose a letter or a digit. */
  function fitted(text: string): string | undefined {
    const masked = maskitoTransform(text, strict);
    const kept = [mask.typedIn(masked), significant(masked)];
    return kept.includes(significant(text)) && !!masked === !!text ? masked : undefined;
  }

  function onInput(event: Event): void {
    if ((event as InputEvent).isComposing) return;
    const masked = isOn ? undefined : fitted(box.value);
    if (masked !== undefined && masked !== box.value) box.value = masked;
    isOn ||= masked !== undefined;
    const typed = isOn ? mask.typedIn(box.value) : box.value;
    tell(isOn && keepsMask ? (mask.format(typed) ?? box.value) : typed, 'input');
  }

  /** What follows a deleted character moves up, and the mask would throw away all that then no longer fits. */
  function beforeDelete(isBackward: boolean): void {
    const text = box.value;
    const [start, end] = mask.rangeToDelete(box.selectionStart!, box.selectionEnd!, isBackward);
    const head = mask.typedIn(text.slice(0, start));
    const tail = mask.typedIn(text).slice(mask.typedIn(text.slice(0, end)).length);
    if (mask.format(head + tail) !== undefined) return;
    box.setSelectionRange(start, end);
    isOn = false;
  }

  function beforeInput({ inputType, data }: InputEvent): void {
    if (isOn && /^delete(Content|ByCut)/.test(inputType)) return beforeDelete(inputType.endsWith('Backward'));
    const replacesAll = box.selectionStart === 0 && box.selectionEnd === box.value.length;
    if (!replacesAll || !data) return;
    const fits = !mask.isTooShortFor(narrow(data));
    if (fits && !isOn) box.value = '';
    isOn = fits;
  }

  /** Autofill sets the whole text, with no notice before. */
  function onFill({ inputType }: InputEvent): void {
    const isFilled = !inputType || inputType === 'insertReplacementText';
    if (isFilled && mask.isTooShortFor(narrow(box.value))) isOn = false;
  }

  function stop(): void {
    maskito?.destroy();
    for (const type of ['input', 'compositionend']) box.removeEventListener(type, onInput);
  }

  /** Starts the mask anew, so that its undo cannot bring back the text of another record. */
  function show(value: unknown): void {
    const text = asText(value);
    const asStored = fitted(text) === text ? text : undefined;
    const masked = keepsMask ? asStored : (mask.format(text) ?? asStored);
    isOn = masked !== undefined;
    box.value = masked ?? text;
    stop();
    maskito = new Maskito(box, { ...strict, mask: () => (isOn ? [...mask.parts] : ANYTHING) });
    // After the mask's own listeners, which tidy the text.
    for (const type of ['input', 'compositionend']) box.addEventListener(type, onInput);
  }

  const tell = makeControl(element, show);
  box.addEventListener('beforeinput', (event) => beforeInput(event as InputEvent));
  box.addEventListener('input', (event) => onFill(event as InputEvent));
  box.placeholder = mask.outline;
  if (mask.takesDigitsAlone) box.inputMode ||= 'numeric';
  slots.signal.addEventListener('abort', stop);
  slots.bind(element);
  return element;
}

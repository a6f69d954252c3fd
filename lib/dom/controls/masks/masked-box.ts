import { Maskito, maskitoTransform, type MaskitoOptions } from '@maskito/core';
import { asText } from '../../../core/definition/options.js';
import type { Slots } from '../../api.js';
import { create } from '../../elements.js';
import { makeControl } from '../watch.js';
import { Mask } from './mask.js';

type Box = HTMLInputElement | HTMLTextAreaElement;

const ANYTHING = /^/;

/** An input method may give digits and letters in their full-width forms. */
const narrow = (text: string): string => text.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'));

const significant = (text: string): string => narrow(text).replace(/[^\p{L}\p{N}]/gu, '');

/** Puts a box under a mask. The field gets the typed characters alone. */
export function maskedBox(box: Box, source: string, slots: Slots): HTMLElement {
  const mask = new Mask(source);
  const element = create('div', 'dtf-masked', box);
  const strict: MaskitoOptions = {
    mask: [...mask.parts],
    preprocessors: [
      ({ elementState, data }) => ({
        elementState: { ...elementState, value: narrow(elementState.value) },
        data: narrow(data),
      }),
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
    tell(isOn ? mask.typedIn(box.value) : box.value, 'input');
  }

  function stop(): void {
    maskito?.destroy();
    for (const type of ['input', 'compositionend']) box.removeEventListener(type, onInput);
  }

  /** Starts the mask anew, so that its undo cannot bring back the text of another record. */
  function show(value: unknown): void {
    const text = asText(value);
    const masked = mask.format(text) ?? (fitted(text) === text ? text : undefined);
    isOn = masked !== undefined;
    box.value = masked ?? text;
    stop();
    maskito = new Maskito(box, { ...strict, mask: () => (isOn ? [...mask.parts] : ANYTHING) });
    // After the mask's own listeners, which tidy the text.
    for (const type of ['input', 'compositionend']) box.addEventListener(type, onInput);
  }

  const tell = makeControl(element, show);
  box.addEventListener('beforeinput', (event) => {
    const replacesAll = box.selectionStart === 0 && box.selectionEnd === box.value.length;
    if (isOn || !replacesAll || !(event as InputEvent).data) return;
    box.value = '';
    isOn = true;
  });
  box.placeholder = mask.outline;
  if (mask.takesDigitsAlone) box.inputMode ||= 'numeric';
  slots.signal.addEventListener('abort', stop);
  slots.bind(element);
  return element;
}

import type { FieldConfig } from '../../../core/definition/config.js';
import { ANY_VALUE } from '../../importing/draft.js';
import { refuse } from '../../importing/untranslatable.js';
import type { ComponentType, Part } from '../part.js';

const SLOTS: Record<string, string> = { 9: '\\d', a: '\\p{L}', A: '\\p{L}', '*': '[\\p{L}\\d]' };

/** Form.io stores a masked text as it shows, and wants it whole. */
export function withMask(mask: string): FieldConfig {
  const tokens: string[] = mask.match(/\\?./gs) ?? [];
  if (tokens.some((token) => /^[[\]{}|+]$/.test(token) && !(token === '+' && mask.startsWith('+'))))
    refuse('has optional or repeated parts');
  const fixed = (token: string): string => token.at(-1)!.replace(/[\\^$.*+?()[\]{}|/]/, '\\$&');
  const pattern = tokens.map((token) => SLOTS[token] ?? fixed(token)).join('');
  const inputMask = tokens.map((token) => (token === 'A' ? 'a' : token)).join('');
  return {
    inputMask,
    keepMask: true,
    pattern: `^${pattern}$`,
    normalize: tokens.includes('A') ? 'upper' : undefined,
  };
}

function convertMask({ component, draft }: Part, usual?: string): void {
  if (component.flag('allowMultipleMasks') && component.peek('inputMasks')) {
    draft.setType('record', { type: 'object', fields: [{ model: 'maskName' }, { model: 'value' }] });
    return component.leaveOut('inputMasks', 'Give "inputMask" by an expression in "dynamic".');
  }
  if (usual && !component.keys.includes('inputMask')) draft.set(withMask(usual));
  component.attempt('inputMask', 'Write "inputMask" with 9, a and *, or a "pattern".', (mask) =>
    draft.set(withMask(String(mask))),
  );
}

function textBox(config: FieldConfig, usualMask?: string): ComponentType {
  function convert(part: Part): void {
    const { component, draft } = part;
    draft.setType('text', { ...config, default: '' });
    if (component.flag('mask')) draft.set({ type: 'password' });
    const letterCase = { uppercase: 'upper', lowercase: 'lower' }[String(component.peek('case'))];
    if (letterCase) component.pass('case');
    draft.set({ normalize: letterCase, autocomplete: component.text('autocomplete') });
    convertMask(part, usualMask);
  }
  return { convert };
}

const textarea: ComponentType = {
  convert(part) {
    const { component, draft } = part;
    if (component.take('as') === 'json') return draft.setType(undefined, { type: 'json' });
    const editor = component.text('editor');
    const isRich = editor ? editor !== 'ace' : !!component.peek('wysiwyg');
    if (component.peek('wysiwyg') === true) component.pass('wysiwyg');
    if (editor === 'ace')
      component.leaveOut('editor', 'It is a plain text area. Put a code editor in your own template.');
    textBox({ type: isRich ? 'html' : 'text', rows: component.count('rows') }).convert(part);
  },
};

const number: ComponentType = {
  convert({ component, rules, draft }) {
    const isWhole = rules.flag('integer') || component.peek('decimalLimit') === 0;
    if (isWhole) component.pass('decimalLimit');
    draft.setType('number', { type: isWhole ? 'integer' : 'number' });
  },
};

function signOf(currency: string): string {
  if (!/^[A-Z]{3}$/i.test(currency)) return currency;
  const parts = new Intl.NumberFormat('en', { style: 'currency', currency }).formatToParts(0);
  return parts.find(({ type }) => type === 'currency')!.value;
}

const currency: ComponentType = {
  convert(part) {
    number.convert(part);
    part.draft.set({ prefix: signOf(part.component.text('currency') ?? 'USD') });
  },
};

const tags: ComponentType = {
  ownsMultiple: true,
  convert({ component, draft }) {
    component.pass('multiple');
    const separator = component.text('delimeter') ?? ',';
    if (component.text('storeas') === 'array')
      return draft.setType('list', {
        type: 'array<string>',
        default: [],
        maxItems: component.count('maxTags') || undefined,
      });
    draft.setType('text', { type: 'string', default: '', placeholder: ['one', 'two'].join(separator) });
  },
};

const hidden: ComponentType = {
  convert({ component, draft }) {
    const isText = typeof component.peek('defaultValue') === 'string' && !component.peek('calculateValue');
    draft.setType(isText ? 'text' : undefined, { ...ANY_VALUE, default: '', hidden: true });
  },
};

export const INPUTS: Record<string, ComponentType> = {
  textfield: textBox({ type: 'string' }),
  password: textBox({ type: 'password' }),
  email: textBox({ type: 'email' }),
  url: textBox({ type: 'string', inputMode: 'url', pattern: '^(\\w+://\\S+|\\S+\\.\\S\\S+)$' }),
  phoneNumber: textBox({ type: 'string', inputMode: 'tel' }, '(999) 999-9999'),
  textarea,
  number,
  currency,
  tags,
  hidden,
};

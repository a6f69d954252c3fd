// What surrounds a control: its caption, its texts, its classes, and whether it can be edited.
import { flag, text, textOrFalse } from '../../../../core/definition/value-forms.js';
import type { FieldConfig } from '../../../../core/index.js';
import { readMarkdown } from '../../../syntax/markdown.js';
import type { Site } from '../site.js';
import type { Ui } from '../ui.js';

function withCaption(field: FieldConfig, { role, ui }: Site): FieldConfig {
  const title = ui.ofRow.take('title', textOrFalse);
  // The caption of a shape is its name in the picker, which cannot do without.
  if (role === 'shape' || role === 'part') return title ? { ...field, caption: title } : field;
  const isHidden = ui.ofRow.take('label', flag) === false || title === false || title?.trim() === '';
  return { ...field, caption: isHidden ? false : (title ?? field.caption) };
}

interface Paragraph {
  plain: string;
  isMarkdown: boolean;
}

function formatted({ plain, isMarkdown }: Paragraph): unknown[] {
  return (isMarkdown && readMarkdown(plain)) || [plain];
}

/** A row has one description, so the help becomes its last paragraph. */
function withDescription(field: FieldConfig, ui: Ui): FieldConfig {
  const description = {
    plain: ui.take('description', text) ?? field.description ?? '',
    isMarkdown: ui.take('enableMarkdownInDescription', flag) ?? true,
  };
  const help = {
    plain: ui.take('help', text) ?? '',
    isMarkdown: ui.take('enableMarkdownInHelp', flag) ?? true,
  };
  const paragraphs = [description, help].filter(({ plain }) => plain.trim());
  const [first, second] = paragraphs;
  if (!first) return { ...field, description: undefined, formattedDescription: undefined };
  if (!second) {
    const formattedDescription = first.isMarkdown ? readMarkdown(first.plain) : undefined;
    return { ...field, description: first.plain, formattedDescription };
  }
  return {
    ...field,
    description: `${first.plain}\n\n${second.plain}`,
    formattedDescription: paragraphs.map((paragraph) => ({ tag: 'p', children: formatted(paragraph) })),
  };
}

function takeLock(name: 'readonly' | 'disabled', { ui, isLocked }: Site): boolean | undefined {
  if (!isLocked || flag.read(ui.ofRow.peek(name)) !== false) return ui.ofRow.take(name, flag);
  ui.refuse(
    name,
    `All that is inside a read-only field is read-only. Set "ui:${name}" on its other fields instead.`,
  );
  return undefined;
}

function withLock(field: FieldConfig, site: Site): FieldConfig {
  const isReadOnly = takeLock('readonly', site) ?? field.readOnly;
  const isDisabled = takeLock('disabled', site);
  return { ...field, readOnly: isReadOnly || isDisabled || undefined };
}

export function withRow(field: FieldConfig, site: Site): FieldConfig {
  const described = withDescription(withCaption(field, site), site.ui.ofRow);
  return { ...withLock(described, site), class: site.ui.ofRow.take('classNames', text) };
}

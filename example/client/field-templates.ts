import fieldTemplates from './field-templates.html';

/** Puts the editor's inline templates in the form of a component's markup, which is the project's own text. */
export function withFieldTemplates(markup: string, ...more: string[]): string {
  return markup.replace('</dynamic-table-form>', (end) => [fieldTemplates, ...more, end].join('\n'));
}

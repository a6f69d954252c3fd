import { create } from '../../angular/dom.js';
import { sum } from '../../core/expressions/operations.js';
import type { ControlLink } from '../control.js';

/** The head of a table, or its row of totals. */
export const dtfColumns: ControlLink = (control) => {
  const { element, view, argument: totals } = control;
  const { node } = view;
  let stamp = -1;
  let sums: string[] = [];

  function currentSums(): string[] {
    if (stamp === node.form.version) return sums;
    stamp = node.form.version;
    return (sums = (node.spec.item!.children ?? []).map(({ rules, kind }, column) => {
      if (!rules.total) return '';
      const cells = node.children.flatMap((row) => row.children[column] ?? []).filter((cell) => cell.visible);
      const total = sum(cells.map((cell) => cell.shown));
      const text = kind.numeric
        ? kind.display!(total, { locale: node.form.language.locale, config: rules, like: total })
        : total;
      return [rules.prefix, text, rules.suffix].join(' ').trim();
    }));
  }

  control.redrawOn(
    () => [node.spec, ...(totals ? currentSums() : [])],
    () => {
      const row = create('tr');
      node.spec.item!.children?.forEach(({ rules, name = '' }, column) => {
        if (rules.hidden) return;
        const caption = rules.caption ? control.translate(rules.caption) : name;
        if (totals)
          row.append(create('td', '', sums[column] || (row.firstChild ? '' : control.say('total'))));
        else
          row.append(
            Object.assign(create('th', rules.required ? 'dtf-starred' : '', caption), { scope: 'col' }),
          );
      });
      row.append(create('td'));
      element.replaceChildren(...(totals && !sums.some(Boolean) ? [] : [row]));
    },
  );
};

import type { Cell } from './cell.js';

type Part = string | { readonly bound: Cell };

/** A piece of a statement. Its values stay apart from its text until the driver binds them. */
export class Sql {
  constructor(readonly parts: readonly Part[]) {}

  render(placeholder: (position: number, cell: Cell) => string): { text: string; values: Cell[] } {
    const values: Cell[] = [];
    const texts = this.parts.map((part) =>
      typeof part === 'string' ? part : placeholder(values.push(part.bound), part.bound),
    );
    return { text: texts.join(''), values };
  }
}

/** Whatever is interpolated becomes a bound parameter, unless it is `Sql` itself. */
export function sql(texts: TemplateStringsArray, ...inserts: (Sql | Cell)[]): Sql {
  const partsOf = (insert: Sql | Cell): readonly Part[] =>
    insert instanceof Sql ? insert.parts : [{ bound: insert }];
  return new Sql(texts.flatMap((text, index) => [text, ...inserts.slice(index, index + 1).flatMap(partsOf)]));
}

/** A quoted name, such as a column's, or a schema's and a table's. */
export function name(...path: string[]): Sql {
  return new Sql([path.map((part) => `"${part.replaceAll('"', '""')}"`).join('.')]);
}

export function list(items: readonly (Sql | Cell)[], separator: ', ' | ' OR ' | ' AND ' = ', '): Sql {
  return new Sql(items.flatMap((item, index) => [index > 0 ? separator : '', ...sql`${item}`.parts]));
}

export function allOf(conditions: readonly Sql[]): Sql {
  if (conditions.length === 0) return sql`1 = 1`;
  return list(
    conditions.map((condition) => sql`(${condition})`),
    ' AND ',
  );
}

/** As a tree, since a long chain passes SQLite's limit on depth. */
export function anyOf(conditions: readonly Sql[]): Sql {
  if (conditions.length <= 1) return conditions[0] ?? sql`1 = 0`;
  const half = conditions.length >> 1;
  return sql`(${anyOf(conditions.slice(0, half))}) OR (${anyOf(conditions.slice(half))})`;
}

/** A pattern for `LIKE … ESCAPE '!'` that finds the text anywhere, taken literally. */
export function likePattern(text: string): string {
  return `%${text.replace(/[!%_]/g, '!$&')}%`;
}

/** Whether each of the expressions equals the cell in its position. */
export function allEqual(expressions: readonly Sql[], cells: readonly Cell[]): Sql {
  return allOf(expressions.map((expression, index) => sql`${expression} = ${cells[index] ?? null}`));
}

/** Items in runs that are short enough to be a function's arguments. */
export function inRuns<Item>(items: readonly Item[], length: number): Item[][] {
  const count = Math.ceil(items.length / length);
  return Array.from({ length: count }, (_, run) => items.slice(run * length, (run + 1) * length));
}

/** What SQLite and PostgreSQL both say as the standard does. */
export const standardSyntax = {
  sortsFirst: false,
  noValues: sql`DEFAULT VALUES`,
  asText: (value: Sql): Sql => sql`CAST(${value} AS text)`,
  comesAfter: (values: readonly Sql[], cells: readonly Cell[]): Sql =>
    sql`(${list(values)}) > (${list(cells)})`,
};

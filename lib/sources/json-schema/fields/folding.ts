import { own } from '../../../core/data/access.js';
import { LIMITS } from '../../../core/faults.js';
import type { FieldConfig } from '../../../core/index.js';

/** About four screens. */
const MOST_ROWS = 80;

class Folder {
  private readonly rowsOfTypes = new Map<FieldConfig, number>();

  constructor(private readonly types: Record<string, FieldConfig>) {}

  /** Folds the groups among these fields if they take too many rows, the optional ones first. Gives the rows that are left. */
  fit(fields: readonly FieldConfig[], depth: number): number {
    const rows = new Map(fields.map((field) => [field, this.rowsOf(field, depth + 1)]));
    // Of the fields that conditions show, few are there at once.
    const counted = fields.filter((field) => !field.visibleWhen);
    const total = (): number => counted.reduce((sum, field) => sum + rows.get(field)!, 0);
    const groups = fields.filter((field) => this.isGroup(field));
    for (const turn of [
      groups.filter(({ required }) => !required),
      groups.filter(({ required }) => required),
    ]) {
      if (total() <= MOST_ROWS) break;
      for (const group of turn) {
        this.fold(group);
        rows.set(group, 1);
      }
    }
    return total();
  }

  /** The rows that a field takes while it has no value, once what it holds has been made to fit. */
  private rowsOf(field: FieldConfig, depth: number): number {
    if (depth > LIMITS.dataDepth) return 1;
    const named = this.typeOf(field);
    const rows = named ? this.rowsOfType(named, depth) : this.rowsOfContents(field, depth);
    return field.onRequest ? 1 : rows;
  }

  private rowsOfContents({ type, fields = [], item }: FieldConfig, depth: number): number {
    if (item) this.rowsOf(item, depth + 1);
    if (type !== 'variant') return 1 + this.fit(fields, depth);
    return fields.reduce((most, shape) => Math.max(most, this.rowsOf(shape, depth + 1)), 1);
  }

  private rowsOfType(type: FieldConfig, depth: number): number {
    if (!this.rowsOfTypes.has(type)) {
      // Where a type holds itself, it is drawn as a button.
      this.rowsOfTypes.set(type, 1);
      this.rowsOfTypes.set(type, this.rowsOf(type, depth + 1));
    }
    return this.rowsOfTypes.get(type)!;
  }

  private typeOf(field: FieldConfig): FieldConfig | undefined {
    return own<FieldConfig>(this.types, field.type ?? '');
  }

  /** The config that gives a field its built-in type. */
  private shapeOf(field: FieldConfig): FieldConfig {
    const named = this.typeOf(field);
    return named ? this.shapeOf(named) : field;
  }

  private isGroup(field: FieldConfig): boolean {
    const isObject = /^(object|fieldset)$/.test(this.shapeOf(field).type ?? '');
    return isObject && !!field.model?.length && !field.onRequest;
  }

  /** `collapsed` goes on the field, so that the other uses of its named type stay open. */
  private fold(group: FieldConfig): void {
    this.shapeOf(group).type = 'fieldset';
    group.collapsed = true;
  }
}

/** Makes the groups of a form that would be many screens tall start folded. It changes the fields in place. */
export function foldLargeForm(fields: readonly FieldConfig[], types: Record<string, FieldConfig>): void {
  new Folder(types).fit(fields, 0);
}

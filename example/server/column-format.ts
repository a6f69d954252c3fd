import type { FieldConfig } from 'dynamic-table-form/core';
import type { Column, ColumnFormat, Lookup } from './column.js';

export function formatOf(column: Column, declared: FieldConfig, edited: FieldConfig): ColumnFormat {
  const lookup = declared.type === 'lookup' ? (declared.references as Lookup) : undefined;
  const declaredAs = lookup?.type ?? typeOf(declared);
  // A list of options says nothing about how its values are spelled.
  const editedAs = /^(lookup|choice|radio)$/.test(typeOf(edited)) ? declaredAs : typeOf(edited);
  return {
    ...column,
    declared,
    declaredAs,
    editedAs,
    isDocument: isDocumentType(editedAs),
    readOnly: /^(1|t|true|y|yes)$/i.test(String(edited.readOnly ?? edited.read_only)),
    lookup,
  };
}

export function typeOf(field: FieldConfig): string {
  return String(field.type).trim().toLowerCase();
}

export function isDocumentType(type: string): boolean {
  return /[<[]|^(object|variant|choices|array|map|table|tabarray)$/.test(type);
}

import type { FieldConfig } from 'dynamic-table-form/core';

/** A table's form as the designer edits it: the generated fields under their stored configs, whatever the grants. */
export interface Design {
  fields: FieldConfig[];
  /** Changes with the table's columns and with its stored configs. */
  etag: string;
  /** Why no edit can be saved, if none can. */
  obstacle?: string;
  /** The statement that makes the table of configs, where the database has none. */
  createTable?: string;
}

export interface DesignSave {
  /** As the designer gave it. Its JSON view can give anything. */
  definition: unknown;
  etag: string;
}

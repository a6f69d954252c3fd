import { isRecord } from '../../../../core/data/access.js';
import { entriesOf } from '../../schema.js';
import { assertUiSchema } from './recognition.js';
import { Section } from './section.js';

export interface UiSchema {
  root: Section;
  /** `ui:globalOptions`. */
  globals: Section;
  /** `ui:definitions`, by `$ref`. */
  definitions: ReadonlyMap<string, Section>;
}

export function readUiSchema(written: unknown): UiSchema {
  assertUiSchema(written);
  const root = new Section(written);
  const globals = new Section({});
  const definitions = new Map<string, Section>();

  const globalOptions = root.settings.get('globalOptions');
  if (isRecord(globalOptions?.value)) {
    globals.addOptions(globalOptions.property, globalOptions.value);
    globalOptions.accept();
  }
  const byRef = root.settings.get('definitions');
  if (isRecord(byRef?.value)) {
    for (const [ref, definition] of entriesOf(byRef.value)) {
      if (isRecord(definition)) definitions.set(ref, new Section(definition));
    }
    if (Object.values(byRef.value).every(isRecord)) byRef.accept();
    else byRef.refuse('Each of its entries must be a uiSchema, under the $ref that it is for.');
  }
  return { root, globals, definitions };
}

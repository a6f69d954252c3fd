import { isRecord, keysOf } from '../../../core/data/access.js';
import type { FieldConfig } from '../../../core/index.js';
import type { Merged } from '../merged.js';
import { entriesOf } from '../schema.js';
import type { FieldMaker } from './field-maker.js';

/** A pattern for the keys that match none of these. Group names go, since two patterns may have the same. */
function noneOf(patterns: string[]): string | undefined {
  const nameless = patterns.map((pattern) => pattern.replace(/\(\?<\w+>/g, '('));
  return patterns.length ? `^(?![^]*?(?:${nameless.join('|')}))` : undefined;
}

/** The keys that the schema does not name: a map for each pattern, and one for the rest. */
export function mapFields(maker: FieldMaker, schema: Merged, omitKeys: string[]): FieldConfig[] {
  function mapOf(sources: unknown[], keyPattern?: string): FieldConfig {
    const item = maker.field(schema.of(...sources));
    return {
      model: [],
      type: `map<${item.type ?? 'string'}>`,
      item,
      omitKeys,
      keyPattern,
      checkedBy: 'schema',
    };
  }

  const patterns = schema
    .all('patternProperties')
    .flatMap(entriesOf)
    .filter(([, part]) => part !== false);
  const maps = patterns.map(([pattern, part]) => ({
    ...mapOf([part], pattern),
    caption: schema.of(part).text('title'),
  }));
  const rest = [...schema.all('additionalProperties'), ...schema.all('unevaluatedProperties')];
  const unmatched = noneOf(patterns.map(([pattern]) => pattern));
  const other = mapOf(rest.filter(isRecord), unmatched);
  if (!omitKeys.length && !maps.length) return [other];
  // At the top of a record, what the schema is silent on is usually the app's own, such as an id.
  if (!rest.length && maker.isAtTop) return maps;
  other.caption = 'Other values';
  if (rest.length && !rest.includes(false)) return [...maps, other];

  // Keys that the schema does not invite get a place only while there are some, to be mended or removed.
  const isOther = new RegExp(unmatched ?? '', 'u');
  const visibleWhen = (data: unknown): boolean =>
    isRecord(data) && keysOf(data).some((key) => !omitKeys.includes(key) && isOther.test(key));
  return [...maps, { ...other, addCaption: false, visibleWhen }];
}

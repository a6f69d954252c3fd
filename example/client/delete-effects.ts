import type { IComponentOptions } from 'angular';
import type { Consequence } from '../shared/api.js';
import type { Api } from './api.js';
import { countText } from './cell-text.js';
import template from './delete-effects.html';
import { type Failure, reasonOf } from './failure.js';
import { rowUrl } from './routes.js';

const HEADINGS: [Consequence['effect'], string][] = [
  ['blocks', 'Blocked by'],
  ['deleted', 'Also deletes'],
  ['nulled', 'Sets to NULL'],
  ['defaulted', 'Sets to the default'],
  ['unknown', 'May change, delete or be blocked by'],
];

interface Line {
  text: string;
  examples: { name: string; url: string }[];
  hasOthers: boolean;
}

/** Says what else a delete would change, and what stands in its way. */
class DeleteEffects {
  static readonly $inject = ['api'];

  declare table: string;
  declare keys: string[];
  declare onShown: () => void;
  effects?: { effect: string; heading: string; lines: Line[] }[];
  problem = '';

  constructor(private readonly api: Api) {}

  $onInit(): void {
    this.api
      .consequences(this.table, this.keys)
      .then(
        (all) => {
          const groups = HEADINGS.map(([effect, heading]) => {
            return { effect, heading, lines: all.filter((one) => one.effect === effect).map(lineOf) };
          });
          this.effects = groups.filter(({ lines }) => lines.length > 0);
        },
        (failure: Failure) => (this.problem = reasonOf(failure)),
      )
      .finally(this.onShown);
  }
}

function lineOf({ table, columns, effect, count, more, examples }: Consequence): Line {
  let rows = `${countText({ count: count ?? 0, more: false })} of ${table}`;
  if (more) rows = count ? `at least ${rows}` : `any rows of ${table} that a policy hides`;
  if (count === null) rows = `any rows of ${table}, which this connection may not read`;
  const named = columns.join(', ');
  const phrases = { deleted: rows, nulled: `${named} in ${rows}`, defaulted: `${named} in ${rows}` };
  return {
    text: effect === 'blocks' || effect === 'unknown' ? `${rows}, through ${named}` : phrases[effect],
    examples: examples.map(({ name, key }) => ({ name, url: rowUrl(table, key) })),
    hasOthers: (count ?? 0) > examples.length,
  };
}

export const deleteEffects: IComponentOptions = {
  bindings: { table: '<', keys: '<', onShown: '&' },
  controller: DeleteEffects,
  controllerAs: 'vm',
  template,
};

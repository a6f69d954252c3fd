import order from './samples/order.json' with { type: 'json' };
import settings from './samples/settings.json' with { type: 'json' };
import signUp from './samples/sign-up.json' with { type: 'json' };
import types from './samples/types.json' with { type: 'json' };

export interface Sample {
  /** Its part of the address. */
  name: string;
  definition: { title: string };
  data: object;
}

export const SAMPLES: readonly [Sample, ...Sample[]] = [
  { name: 'order', ...order },
  { name: 'sign-up', ...signUp },
  { name: 'settings', ...settings },
  { name: 'types', ...types },
];

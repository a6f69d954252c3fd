import application from './samples/application.json' with { type: 'json' };
import invoice from './samples/invoice.json' with { type: 'json' };
import leave from './samples/leave.json' with { type: 'json' };
import order from './samples/order.json' with { type: 'json' };
import settings from './samples/settings.json' with { type: 'json' };
import signUp from './samples/sign-up.json' with { type: 'json' };
import types from './samples/types.json' with { type: 'json' };

export interface Sample {
  /** Its part of the address. */
  name: string;
  /** The mode that it opens in, if that is not `edit`. */
  mode?: string;
  definition: { title: string };
  data: object;
}

export const SAMPLES: readonly [Sample, ...Sample[]] = [
  { name: 'order', ...order },
  { name: 'leave', ...leave },
  { name: 'invoice', ...invoice },
  { name: 'application', ...application },
  { name: 'sign-up', ...signUp },
  { name: 'settings', ...settings },
  { name: 'types', ...types },
];

import { inject, InjectionToken, type Provider } from '@angular/core';
import type { FormRegistry } from '../core/form/api.js';
import { createRegistry, type Registered } from '../core/form/registry.js';
import type { GivenTemplate } from '../dom/api.js';

/** The settings of every form below an injector. */
export type DynamicFormRegistry = FormRegistry<GivenTemplate>;

type SetUp = (registry: DynamicFormRegistry) => unknown;

interface Settings {
  setUps: readonly SetUp[];
  registered: Registered<GivenTemplate>;
}

const SET_UPS = new InjectionToken<SetUp[]>('dynamic form set-ups');

export const SETTINGS = new InjectionToken<Settings>('dynamic form settings', { factory: createSettings });

function createSettings(): Settings {
  const outer = inject(SETTINGS, { skipSelf: true, optional: true })?.setUps ?? [];
  const setUps = [...outer, ...(inject(SET_UPS, { self: true, optional: true }) ?? [])];
  const [registry, registered] = createRegistry<GivenTemplate>();
  for (const setUp of setUps) setUp(registry);
  return { setUps, registered };
}

/** Registers types, validators, sources and the like, over those of the injectors above. `setUp` may `inject()`. */
export function provideDynamicForm(setUp: SetUp): Provider[] {
  return [
    { provide: SET_UPS, useValue: setUp, multi: true },
    { provide: SETTINGS, useFactory: createSettings },
  ];
}

import { hostInAngular } from './angular-host.js';
import { schemaOf } from './json-schema.js';

export const createForm = (host, workload) =>
  hostInAngular(host, '<div sf-model="record" sf-schema="schema" sf-form="everything"></div>', {
    modules: ['schemaForm'],
    bindings: { schema: schemaOf(workload), everything: ['*'] },
  });

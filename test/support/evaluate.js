import { validate } from 'dynamic-table-form/core';

/** What an expression gives beside these fields. Rejects with the message of its fault, if it has one. */
export async function evaluate(expression, data = {}, { fields = [], actions, ...settings } = {}) {
  let result;
  const give = (value) => ((result = value), true);
  const probe = { model: 'probe', validWhen: `give(${expression})` };
  const errors = await validate([...fields, probe], data, {
    ...settings,
    strict: true,
    actions: { give, ...actions },
  });
  const fault = errors.find(({ rule }) => rule === 'fault');
  if (fault) throw new Error(fault.message);
  return result;
}

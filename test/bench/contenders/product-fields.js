const HIDING_TEXT = 'hide';

const FORMULAS = { amount: 'q0 * q1', share: "q0 / sum($root.items, 'q0')", grand: "sum(items, 'q2')" };

const withFormula = ({ formula, ...field }) => (formula ? { ...field, compute: FORMULAS[formula] } : field);

// All conditions read the field that is typed in, which is the worst case for a keystroke.
const withConditions = (fields) =>
  fields.map((field, index) =>
    index % 10 === 9 ? { ...field, visibleWhen: `${fields[0].model} != '${HIDING_TEXT}'` } : field,
  );

/** The workload as this library's fields. `hiding` is a text to type, and the number of fields that it hides. */
export function productFields({ list, fields: given, after }, hasConditions) {
  const own = (hasConditions ? withConditions(given) : given).map(withFormula);
  const rows = list ? [{ model: 'items', caption: 'Items', type: `${list}<object>`, fields: own }] : own;
  const count = own.filter((field) => field.visibleWhen).length;
  return { fields: [...rows, ...after.map(withFormula)], hiding: count > 0 && { text: HIDING_TEXT, count } };
}

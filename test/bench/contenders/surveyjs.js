const FORMULAS = {
  amount: '{row.q0} * {row.q1}',
  share: "{row.q0} / sumInArray({items}, 'q0')",
  grand: "sumInArray({items}, 'q2')",
};

// The native select and check box are what the other contenders draw.
const QUESTIONS = {
  string: ({ required, maxLength }) => ({ type: 'text', isRequired: required, maxLength }),
  integer: () => ({ type: 'text', inputType: 'number' }),
  boolean: () => ({ type: 'boolean', renderAs: 'checkbox' }),
  choice: ({ options }) => ({
    type: 'dropdown',
    renderAs: 'select',
    choices: options.map(({ value }) => value),
  }),
  number: ({ formula, total }) => ({
    type: 'expression',
    expression: FORMULAS[formula],
    displayStyle: 'decimal',
    maximumFractionDigits: 12,
    ...(total && { totalType: 'sum' }),
  }),
};

const questionOf = (field) => ({ name: field.model, title: field.caption, ...QUESTIONS[field.type](field) });
const toColumn = ({ type, ...rest }) => ({ cellType: type, ...rest });

function elementsOf({ list, fields, after }) {
  const own = fields.map(questionOf);
  if (!list) return own;
  const rows =
    list === 'table'
      ? { type: 'matrixdynamic', columns: own.map(toColumn), maxRowCount: Infinity }
      : { type: 'paneldynamic', templateElements: own, maxPanelCount: Infinity };
  return [{ name: 'items', title: 'Items', ...rows }, ...after.map(questionOf)];
}

export function createForm(host, workload) {
  const { Survey, SurveyUI } = window;
  const json = { textUpdateMode: 'onTyping', showCompleteButton: false, elements: elementsOf(workload) };
  Survey.settings.matrix.maxRowCount = Infinity;
  let survey;
  return {
    controls: ':is(input:not([type=button]), select, .sd-expression):not(tfoot *)',
    // It takes the text of a box when a key comes up.
    commitsOn: 'keyup',
    render(record) {
      survey = new Survey.Model(json);
      survey.data = record;
      SurveyUI.renderSurvey(survey, host);
    },
    swap: (record) => (survey.data = record),
    append: (row) => survey.setValue('items', [...survey.data.items, row]),
    model: () => survey.data,
  };
}

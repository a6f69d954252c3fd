import { createElement } from 'react';
import { createRoot } from 'react-dom/client';

/** Keeps the record outside the form, as an application would. `propsOf(record)` gives the form's props. */
export function hostInReact(host, Form, propsOf) {
  const root = createRoot(host);
  let current;
  function show(record) {
    current = record;
    root.render(createElement(Form, propsOf(record)));
  }
  return {
    render: show,
    swap: show,
    append: (row) => show({ items: current.items.concat(row) }),
    model: () => current,
  };
}

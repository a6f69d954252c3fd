import { controlsIn, expectRecord, expectSame } from './checks.js';
import { createWorkload } from './workload.js';

/** The mean of up to `times` runs: fewer where they are slow, and always one. */
async function meanOf({ times, withinMs }, run) {
  const deadline = performance.now() + withinMs;
  let total = 0;
  let count = 0;
  while (count === 0 || (count < times && performance.now() < deadline)) {
    total += await run(count);
    count += 1;
  }
  return total / count;
}

/**
 * The steps of one sample, in the order in which they run.
 * `createForm` is not timed. It returns `render(record)`, `swap(record)`, `append(row)` and `model()`, and
 * where they apply `countWatchers()`, `commitsOn` (an event's name) and `hiding` (see the product's adapter).
 */
export function createSteps(createForm, workloadName, settings) {
  const { timeWithPaint } = window;
  const host = document.querySelector('main');
  const workload = createWorkload(workloadName);
  const form = createForm(host, workload, settings);
  // The contender gets copies, so it cannot change what it is checked against.
  let expected = workload.record(1);
  const check = () => expectRecord(workload, host, form.model(), expected);

  async function timeAndCheck(method, value) {
    const copy = structuredClone(value);
    const time = await timeWithPaint(() => form[method](copy));
    check();
    return time;
  }

  async function type(input, text) {
    const time = await timeWithPaint(() => {
      // React ignores an event if the value went through the setter that it puts on the element.
      Reflect.set(HTMLInputElement.prototype, 'value', text, input);
      input.dispatchEvent(new InputEvent('input', { inputType: 'insertText', bubbles: true }));
      if (form.commitsOn) input.dispatchEvent(new Event(form.commitsOn, { bubbles: true }));
    });
    const { model } = workload.fields[0];
    workload.rowsOf(expected)[0][model] = text;
    expectSame('The typed value in the model', workload.rowsOf(form.model())[0][model], text);
    return time;
  }

  return {
    render: () => timeAndCheck('render', expected),

    watchers: () => form.countWatchers && form.countWatchers() / controlsIn(host).length,

    async keystroke() {
      const [input] = controlsIn(host);
      input.focus();
      // The first keystrokes also make the form dirty and warm the code, which happens only once.
      await meanOf({ times: 3, withinMs: 200 }, (count) => type(input, `Warm ${count}`));
      const time = await meanOf({ times: 20, withinMs: 500 }, (count) => type(input, `Key ${count}`));
      check();
      return time;
    },

    swap() {
      expected = workload.record(2);
      return timeAndCheck('swap', expected);
    },

    append() {
      if (!workload.isArray) return undefined;
      return meanOf({ times: 3, withinMs: 500 }, (count) => {
        expected.items.push(workload.row(count));
        return timeAndCheck('append', expected.items.at(-1));
      });
    },

    // The conditions hold in every timed step, so a form that ignored them would pass all other checks.
    async checkConditions() {
      if (!form.hiding) return;
      const visible = () => controlsIn(host).filter((control) => control.checkVisibility()).length;
      const before = visible();
      await type(controlsIn(host)[0], form.hiding.text);
      expectSame('The number of fields that the conditions hide', before - visible(), form.hiding.count);
    },
  };
}

import { controlsIn, expectFirstScreen, expectRecord, expectSame } from './checks.js';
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
 * where they apply `countWatchers()`, `digest()`, `controls` (a selector), `commitsOn` (an event's name) and `hiding`
 * (see product-fields.js).
 */
export async function createSteps(createForm, workloadName, settings) {
  const { timeWithPaint, timeFirstFrame } = window;
  const host = document.querySelector('main');
  const workload = createWorkload(workloadName);
  const form = await createForm(host, workload, settings);
  // The contender gets copies, so it cannot change what it is checked against.
  let expected = workload.record(1);
  const controls = () => controlsIn(host, form.controls);
  const check = () => expectRecord(workload, controls(), form.model(), expected);

  async function timeAndCheck(method, value) {
    const copy = structuredClone(value);
    const time = await timeWithPaint(() => form[method](copy));
    check();
    return time;
  }

  async function type(input, value) {
    const time = await timeWithPaint(() => {
      // React ignores an event if the value went through the setter that it puts on the element.
      Reflect.set(HTMLInputElement.prototype, 'value', String(value), input);
      input.dispatchEvent(new InputEvent('input', { inputType: 'insertText', bubbles: true }));
      if (form.commitsOn) input.dispatchEvent(new Event(form.commitsOn, { bubbles: true }));
    });
    const { model } = workload.fields[0];
    workload.rowsOf(expected)[0][model] = value;
    workload.complete(expected);
    expectSame('The typed value in the model', workload.rowsOf(form.model())[0][model], value);
    return time;
  }

  return {
    render: () => timeAndCheck('render', expected),

    async firstFrame() {
      const copy = structuredClone(expected);
      let root;
      const onFrame = () => {
        expectFirstScreen(workload, controls(), expected);
        root = host.querySelector('.dtf-form');
      };
      const times = await timeFirstFrame(
        () => form.render(copy),
        onFrame,
        () => !root.matches('.dtf-drawing'),
      );
      check();
      return times;
    },

    watchers: () => form.countWatchers && form.countWatchers() / controls().length,

    async idle() {
      if (!form.digest) return undefined;
      const timeDigest = () => {
        const start = performance.now();
        form.digest();
        return performance.now() - start;
      };
      await meanOf({ times: 50, withinMs: 200 }, timeDigest);
      return meanOf({ times: 200, withinMs: 500 }, timeDigest);
    },

    async keystroke() {
      const [input] = controls();
      input.focus();
      // The first keystrokes also make the form dirty and warm the code, which happens only once.
      await meanOf({ times: 3, withinMs: 200 }, (count) => type(input, workload.typed(50 + count)));
      const time = await meanOf({ times: 20, withinMs: 500 }, (count) => type(input, workload.typed(count)));
      check();
      return time;
    },

    swap() {
      expected = workload.record(2);
      return timeAndCheck('swap', expected);
    },

    append() {
      if (workload.list !== 'array') return undefined;
      return meanOf({ times: 3, withinMs: 500 }, (count) => {
        expected.items.push(workload.row(count));
        return timeAndCheck('append', expected.items.at(-1));
      });
    },

    // The conditions hold in every timed step, so a form that ignored them would pass all other checks.
    async checkConditions() {
      if (!form.hiding) return;
      const visible = () => controls().filter((control) => control.checkVisibility()).length;
      const before = visible();
      await type(controls()[0], form.hiding.text);
      expectSame('The number of fields that the conditions hide', before - visible(), form.hiding.count);
    },
  };
}

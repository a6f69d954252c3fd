// Edits a form that is drawn nowhere, in the ways that its controls offer.
import { importSource } from './import-source.js';

const { Form } = await importSource('lib/core/form/form.ts');

const SAMPLES = {
  integer: [0, 1, 2, 7],
  number: [0.5, 2],
  decimal: ['1.5', '3.00'],
  boolean: [true, false],
  date: ['2026-01-31', '2026-03-02'],
};

const ignore = () => undefined;

function openForm(fields, data, settings) {
  const form = new Form({
    settings: () => settings,
    pageLocale: () => 'en',
    hasTemplate: () => false,
    run: (work) => work(),
    fault: ({ message }) => {
      throw new Error(message);
    },
    ...Object.fromEntries(['wake', 'catchUp', 'publish', 'edited'].map((name) => [name, ignore])),
  });
  form.refresh({ fields, data, mode: settings.mode });
  return form;
}

function movesOnValue({ state, values }, node) {
  const offered = state.optionsOf(node).map(({ value }) => value);
  const { type = 'string' } = node.spec.rules;
  const choices = type === 'choices' ? [...offered.map((value) => [value]), offered] : offered;
  const entries = offered.length ? choices : (SAMPLES[type] ?? ['a', ' B ']);
  const empty = type === 'choices' ? [] : '';
  return [...entries, ...(type === 'boolean' ? [] : [empty])].map((value) => [
    `enter ${JSON.stringify(value)} in`,
    () => {
      values.enter(node, value);
      values.normalize(node);
    },
  ]);
}

function movesOnItems({ collections }, node) {
  const onEach = node.children.flatMap(({ id, key }, index) => [
    [`remove ${key} from`, () => collections.remove(node, key)],
    [`copy ${key} in`, () => collections.copy(node, key)],
    node.shape === 'map'
      ? [`rename ${key} in`, () => collections.rename(node, key, `${key}-${id}`)]
      : [`move up ${key} in`, () => collections.move(node, key, index - 1)],
  ]);
  return [['add to', () => collections.add(node)], ...onEach];
}

function movesOn(form, node) {
  const { values } = form;
  const { spec, shape } = node;
  if (node.isCollapsed) return [['open', () => values.setOpened(node, true)]];
  const moves = [];
  if (shape === 'leaf') moves.push(...movesOnValue(form, node));
  if (spec.item) moves.push(...movesOnItems(form, node));
  if (shape === 'variant')
    moves.push(
      ...spec.children.map((_, at) => [`choose shape ${at} of`, () => values.chooseShape(node, at)]),
    );
  if (spec.rules.nullable) moves.push(['set to null', () => values.assign(node, null)]);
  if (spec.lazy && !node.isItem) moves.push(['take away', () => values.setOpened(node, false)]);
  return moves;
}

function movesIn(form) {
  const moves = [['undo', () => form.family.travel(true)]];
  form.state.root.walk((node) => {
    if (!node.parent || !node.isEditable || !node.conditions.visible) return;
    for (const [words, move] of movesOn(form, node)) moves.push([`${words} ${node.place.path}`, move]);
  });
  return moves;
}

/** Each number picks one of the moves that are possible by then. Gives the request, the form's errors and the story. */
export function editAtRandom(fields, stored, settings, numbers) {
  const form = openForm(fields, structuredClone(stored), settings);
  const story = numbers.map((number) => {
    const moves = movesIn(form);
    const [words, move] = moves[number % moves.length];
    form.act(move);
    return words;
  });
  return { request: JSON.parse(JSON.stringify(form.state.data)), errors: form.family.errors, story };
}

import { withAttributes } from '../../dom/elements.js';

const BOX = 'M2.5 2.5h11v11h-11z';
const RING = 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2z';

/** Strokes on a grid of 16 by 16. */
const PATHS = {
  text: 'M3.5 4.5v-1h9v1M8 3.5v9M6 12.5h4',
  lines: 'M2.5 4h11M2.5 8h11M2.5 12h7',
  number: 'M6.5 2.5l-1.5 11M11 2.5l-1.5 11M3 6h10.5M2.5 10H13',
  amount: 'M1.5 4h13v8h-13zM8 6.3a1.7 1.7 0 1 0 0 3.4A1.7 1.7 0 0 0 8 6.3z',
  date: 'M2.5 3.5h11v10h-11zM2.5 6.5h11M5.5 2v2.5M10.5 2v2.5',
  time: `${RING}M8 4.5V8l2.3 1.5`,
  check: `${BOX}M5.2 8.2l2 2 3.6-4.2`,
  checks: 'M2 4.5l1.5 1.5L6 3M2 11.5l1.5 1.5L6 10M8.5 4.5H14M8.5 11.5H14',
  select: 'M1.5 4h13v8h-13zM9 7.2l1.5 1.6L12 7.2',
  radio: `${RING}M8 6.5a1.5 1.5 0 1 0 0 3 1.5 1.5 0 0 0 0-3z`,
  email: 'M1.5 3.5h13v9h-13zM1.5 4.5L8 9l6.5-4.5',
  file: 'M3.5 1.5H9l3.5 3.5v9.5h-9zM9 1.5V5h3.5',
  link: 'M6 10l4-4M7 4.5l1-1a3.2 3.2 0 0 1 4.5 4.5l-1 1M9 11.5l-1 1A3.2 3.2 0 0 1 3.5 8l1-1',
  slider: 'M1.5 8H8M12 8h2.5M10 6a2 2 0 1 0 0 4 2 2 0 0 0 0-4z',
  star: 'M8 2l1.8 3.9 4.2.5-3.1 2.9.8 4.2L8 11.4l-3.7 2.1.8-4.2L2 6.4l4.2-.5z',
  code: 'M5.5 4.5L2 8l3.5 3.5M10.5 4.5L14 8l-3.5 3.5',
  table: `${BOX}M2.5 6h11M2.5 9.8h11M6.5 6v7.5`,
  repeat: 'M2.5 2.5h11v4h-11zM2.5 9.5h11v4h-11z',
  list: 'M2.5 4h1M2.5 8h1M2.5 12h1M6 4h7.5M6 8h7.5M6 12h7.5',
  group: `${BOX}M5 6h6M5 10h4`,
  heading: 'M2.5 4h6M2.5 7h11M2.5 12h8',
  columns: `${BOX}M8 2.5v11`,
  tabs: 'M2 13.5v-11h5v3h7v8zM7 2.5h4.5v3',
  steps: 'M1.5 13.5H6V9h4V4.5h4.5',
  page: 'M3.5 1.5h9v13h-9zM6 8h4M8 6v4',
  note: `${RING}M8 7.5V11M8 5v.3`,
  button: 'M4.5 5h7a3 3 0 0 1 0 6h-7a3 3 0 0 1 0-6z',
  warning: 'M8 2l6.5 11.5h-13zM8 6.5v3M8 11.3v.3',
  other: 'M8 2l6 6-6 6-6-6z',
  form: 'M3.5 1.5h9v13h-9zM6 5h4M6 8h4M6 11h2',
  condition:
    'M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8zM8 6.5a1.5 1.5 0 1 0 0 3 1.5 1.5 0 0 0 0-3z',
  up: 'M8 13V3M4 7l4-4 4 4',
  down: 'M8 3v10M4 9l4 4 4-4',
  in: 'M4 3v7h9M10 7l3 3-3 3',
  out: 'M12 13V6H3M6 3L3 6l3 3',
  copy: 'M5.5 5.5h8v8h-8zM2.5 10.5v-8h8',
  remove: 'M2.5 4h11M6 4V2.5h4V4M4 4l.7 9.5h6.6L12 4',
  undo: 'M5.5 3L2.5 6l3 3M2.5 6h7.3a3.5 3.5 0 0 1 0 7H7',
  redo: 'M10.5 3l3 3-3 3M13.5 6H6.2a3.5 3.5 0 0 0 0 7H9',
};

export type Icon = keyof typeof PATHS;

const SVG = 'http://www.w3.org/2000/svg';

/** With a label, it is read out. */
export function icon(name: Icon, label?: string): SVGElement {
  const element = document.createElementNS(SVG, 'svg');
  element.append(withAttributes(document.createElementNS(SVG, 'path'), { d: PATHS[name] }));
  const meaning = label ? { role: 'img', 'aria-label': label } : { 'aria-hidden': 'true' };
  return withAttributes(element, {
    class: `dtf-designer-icon dtf-icon-${name}`,
    viewBox: '0 0 16 16',
    ...meaning,
  });
}

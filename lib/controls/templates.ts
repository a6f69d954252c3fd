import type { BuiltIn } from '../angular/services.js';

const input = (attributes: string): string => `<input class="dtf-input" ng-model="value" ${attributes}>`;
const textarea = (className: string, rows: number, attributes = ''): string =>
  `<textarea class="dtf-input ${className}" ng-model="value" ng-attr-rows="{{config.rows||${rows}}}" ${attributes}></textarea>`;
const picker = (kind: string, role: string): string =>
  `<fieldset class="dtf-picker dtf-${kind}" role="${role}" ng-model="value" dtf-picker="${kind}"></fieldset>`;

const EXACT = 'spellcheck="false" autocapitalize="off"';
// `type="number"` would round big values, and refuse the person's own decimal mark.
const numeric: BuiltIn = ({ rules }) =>
  // The decimal keypad of some phones has no minus key.
  input(`type="text" autocomplete="off" dtf-narrow ${Number(rules.min) >= 0 ? 'inputmode="decimal"' : ''}`);
const combobox = '<div class="dtf-combobox" ng-model="value" dtf-combobox></div>';
const file = (kind: string): string =>
  `<div class="dtf-bar" role="group" ng-model="value" dtf-file="${kind}" dynamic-field-view></div>`;

const rows = (className: string): string => `<ng-transclude class="${className}"></ng-transclude>`;
const SLOT = '<ng-transclude class="dtf-slot"></ng-transclude>';
const TOOLS = '<span class="dtf-tools" dtf-tools></span>';
const ADD = '<div class="dtf-bar" dtf-add></div>';
const list = (key: string): string =>
  `<div class="dtf-list"><div class="dtf-item" dynamic-field-child dtf-sortable>${key}${SLOT}${TOOLS}</div></div>${ADD}`;

const IS_ACTIVE = 'childKey===field.activeChild';
const pageButton = (attributes: string): string =>
  `<button type="button" id="{{::childField.id}}-tab" ng-click="showChild(childKey)" ${attributes}>` +
  '<span ng-bind="childField.caption||childKey+1"></span><span class="dtf-flag" dtf-flag></span></button>';
const page = (role: string, extra = ''): string =>
  `<div class="dtf-page" role="${role}" dynamic-field-child ng-if="${IS_ACTIVE}" id="{{::childField.id}}-page" ` +
  `aria-labelledby="{{::childField.id}}-tab">${SLOT}${extra}</div>`;
const tabList = (attributes: string): string =>
  '<div class="dtf-tabs" ng-attr-role="{{field.activeChild===undefined?undefined:\'tablist\'}}" dtf-tab-list dynamic-field-view>' +
  pageButton(
    `role="tab" dynamic-field-child aria-selected="{{${IS_ACTIVE}}}" tabindex="{{${IS_ACTIVE}?0:-1}}" ` +
      `ng-attr-aria-controls="{{${IS_ACTIVE}?childField.id+'-page':undefined}}" ${attributes}`,
  ) +
  '</div>';

const TABLE =
  '<div class="dtf-table" role="group" aria-label="{{field.caption}}" ng-attr-tabindex="{{field.readOnly?0:undefined}}"><table><thead dtf-columns></thead><tbody><tr dynamic-field-child dtf-sortable>' +
  `<td dynamic-field-child ng-class="::{'dtf-gone':childField.config.hidden}">${SLOT}</td>` +
  `<td class="dtf-end">${TOOLS}<div class="field-error" ng-repeat="error in childField.errors track by $index" ng-bind="error.message"></div></td>` +
  `</tr></tbody><tfoot dtf-columns="totals"></tfoot></table></div>${ADD}`;

/** The template of each built-in type. They use the scope that a caller's templates get. */
export const TEMPLATES: Record<string, BuiltIn> = {
  string: input('type="text"'),
  text: textarea('', 3),
  html: textarea('', 6),
  password: input('type="password" autocomplete="new-password"'),
  // The browser trims and rewrites `type="email"`, and AngularJS's check of `type="url"` can be made to hang.
  email: input(`type="text" inputmode="email" ${EXACT}`),
  url: input(`type="text" inputmode="url" ${EXACT}`),
  color: `<div class="dtf-bar">${input(`type="text" dtf-narrow ${EXACT}`)}<input type="color" class="dtf-swatch" ng-class="{'dtf-blank':!value}" ng-model="value"></div>`,
  integer: numeric,
  number: numeric,
  decimal: numeric,
  bigint: numeric,
  range:
    '<div class="dtf-bar"><input type="range" class="dtf-range" ng-model="value" min="{{config.min||0}}" ' +
    'max="{{config.max===undefined?100:config.max}}" step="{{config.step||1}}"><span ng-bind="field.text||\'—\'"></span></div>',
  rating: picker('stars', 'radiogroup'),
  boolean: '<input type="checkbox" class="dtf-check" ng-model="value">',
  date: input('type="date" dtf-narrow'),
  time: input('type="time" dtf-narrow ng-attr-step="{{config.step||\'any\'}}"'),
  datetime: input('type="datetime-local" dtf-narrow'),
  duration: input(`type="text" placeholder="1h 30m" dtf-narrow ${EXACT}`),
  choice: ({ rules }) =>
    rules.limitToOptions === false
      ? combobox
      : '<select class="dtf-input" ng-model="value" dtf-select></select>',
  radio: picker('radios', 'radiogroup'),
  choices: picker('boxes', 'group'),
  lookup: combobox,
  json: textarea('dtf-code', 6, EXACT),
  binary: file(''),
  image: file('image'),

  object: rows('dtf-rows'),
  variant: `<div dtf-shapes></div><div dynamic-field-child>${SLOT}</div>`,
  array: list(''),
  map: list('<span class="dtf-key" dtf-key></span>'),
  tuple: `<div class="dtf-tuple"><div dynamic-field-child><span class="dtf-note" aria-hidden="true" ng-bind="childField.config.caption&&childField.caption||''"></span>${SLOT}</div></div>`,
  table: ({ item }) => (item?.kind.shape === 'object' ? TABLE : list('')),
  tabarray: tabList('dtf-sortable="self"') + page('tabpanel', TOOLS) + ADD,

  fieldset: ({ rules }) =>
    (rules.collapsible ?? rules.collapsed)
      ? `<details class="dtf-details" ${rules.collapsed ? '' : 'open'}><summary><span ng-bind="field.caption"></span>` +
        `<span class="dtf-flag" dtf-flag="own"></span></summary>${rows('dtf-rows')}</details>`
      : rows('dtf-rows'),
  section: rows('dtf-rows'),
  columns: rows('dtf-columns'),
  tabs: tabList('') + page('tabpanel'),
  steps:
    `<ol class="dtf-steps" dynamic-field-view><li dynamic-field-child>${pageButton(`aria-current="{{${IS_ACTIVE}&&'step'}}"`)}</li></ol>` +
    `${page('group')}<div class="dtf-bar dtf-step-bar" dtf-step-bar></div>`,
  help: '<div class="dtf-help" dtf-help></div>',
  button: '<button type="button" class="dtf-button" dtf-button></button>',
  submit: '<button type="submit" class="dtf-button dtf-primary" dtf-button="submit"></button>',
  errors: '<div class="dtf-summary" dtf-summary></div>',

  'dtf-view': '<div class="dtf-value" dtf-value></div>',
  'dtf-misshapen':
    '<div class="dtf-bar"><div class="dtf-value dtf-code" dtf-value></div><span dtf-add="clear"></span></div>',
  'dtf-collapsed': '<div class="dtf-bar" dtf-add="open"></div>',
};

import type angular from 'angular';
import { asMarkup, toFragment } from './sanitise.js';

/** Sanitised HTML to read. */
export function renderHtml(html: string): DocumentFragment {
  const fragment = toFragment(html);
  for (const link of fragment.querySelectorAll('a')) link.rel = 'noopener noreferrer';
  return fragment;
}

/** Shows the value of a read-only `html` field. */
export function readingDirective(): angular.IDirective {
  return {
    restrict: 'A',
    link(scope, element) {
      scope.$watch('value', (value: unknown) => element[0]!.replaceChildren(renderHtml(asMarkup(value))));
    },
  };
}

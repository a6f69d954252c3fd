import type angular from 'angular';
import Squire from 'squire-rte';
import type { Field } from '../../angular/api.js';
import { create } from '../../angular/dom.js';
import { captionsIn } from './captions.js';
import { LinkBar } from './link-bar.js';
import { asMarkup, toFragment, toHtml } from './sanitise.js';
import { Toolbar } from './toolbar.js';

type EditorScope = angular.IScope & { field: Field };

function createEditor(box: HTMLElement): Squire {
  const editor = new Squire(box, { blockTag: 'P', sanitizeToDOMFragment: toFragment });
  // In a list these would indent, so tabbing through the form would change the text and trap the focus.
  for (const key of ['Tab', 'Shift-Tab']) editor.setKeyHandler(key, () => undefined);
  return editor;
}

function connect(editor: Squire, box: HTMLElement, model: angular.INgModelController): void {
  /** The value as it was given, and the editor's own spelling of it. */
  let given: { value: unknown; html: string } | undefined;
  let latest = '';

  model.$render = () => {
    const value: unknown = model.$viewValue;
    // Loading the same text again would lose the caret.
    const isShown = given && (latest === given.html ? value === given.value : value === latest);
    if (isShown) return;
    editor.setHTML(asMarkup(value));
    latest = toHtml(box);
    given = { value, html: latest };
    box.classList.toggle('dtf-blank', !latest);
  };

  // The editor also reports its own tidying, so only a difference in what would be stored counts as an edit.
  editor.addEventListener('input', () => {
    const html = toHtml(box);
    if (!given || html === latest) return;
    latest = html;
    box.classList.toggle('dtf-blank', !html);
    model.$setViewValue(html === given.html ? (given.value ?? '') : html, 'input');
  });
}

/** The `html` control: a toolbar over an editable box. */
export function editorDirective(): angular.IDirective {
  return {
    restrict: 'A',
    require: 'ngModel',
    link(scope, element, _attrs, controller) {
      const host = element[0]!;
      const { field } = scope as EditorScope;
      const model = controller as angular.INgModelController;
      const box = Object.assign(create('div', 'dtf-html'), {
        role: 'textbox',
        ariaMultiLine: 'true',
        tabIndex: 0,
      });
      const editor = createEditor(box);
      const linkBar = new LinkBar(editor);
      const toolbar = new Toolbar(editor, () => linkBar.open());
      host.append(toolbar.element, box, linkBar.element);
      connect(editor, box, model);

      // ngModel listens for `blur` on the host, and that event does not bubble.
      host.addEventListener('focusout', ({ relatedTarget }) => {
        if (!host.contains(relatedTarget as Node | null)) element.triggerHandler('blur');
      });
      scope.$watch(
        () => captionsIn(field.locale),
        (captions) => [toolbar, linkBar].forEach((part) => part.label(captions)),
      );
      scope.$watchGroup(['config', 'field.locale'], () => {
        const { rows, placeholder } = field.config;
        box.style.setProperty('--dtf-rows', String(Number(rows) || 5));
        box.ariaPlaceholder = placeholder ? field.translate(placeholder) : null;
      });
      scope.$on('$destroy', () => editor.destroy());
    },
  };
}

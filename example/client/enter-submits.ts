import type { IDirective } from 'angular';

/** `<textarea enter-submits>` acts as a one-line box while it holds one line. Shift+Enter always adds a line. */
export function enterSubmits(): IDirective {
  return {
    restrict: 'A',
    link(_scope, element): void {
      const box = element[0] as HTMLTextAreaElement;
      box.addEventListener('keydown', (event) => {
        if (event.key !== 'Enter' || event.shiftKey || event.isComposing || box.value.includes('\n')) return;
        event.preventDefault();
        box.form?.requestSubmit();
      });
    },
  };
}

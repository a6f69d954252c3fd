import type { IDirective, INgModelController } from 'angular';

export function toHex(base64: string): string {
  try {
    return Array.from(atob(base64), (byte) => byte.charCodeAt(0).toString(16).padStart(2, '0')).join('');
  } catch {
    // It came from an address, and is shown as it was typed there.
    return base64;
  }
}

/** Undefined unless the text is pairs of digits. They may be grouped as in a UUID. */
export function fromHex(text: string): string | undefined {
  const digits = text.replace(/^0x|[\s-]/gi, '');
  if (!/^([\da-f]{2})*$/i.test(digits)) return undefined;
  return btoa(digits.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16))));
}

/** `<input ng-model hex-bytes>` shows a base64 value in hexadecimal. */
export function hexBytes(): IDirective {
  return {
    restrict: 'A',
    require: 'ngModel',
    link(_scope, _element, _attributes, controller): void {
      const model = controller as INgModelController;
      model.$formatters.push((value: unknown) => (typeof value === 'string' ? toHex(value) : value));
      model.$parsers.push(fromHex);
    },
  };
}

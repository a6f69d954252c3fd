import type angular from 'angular';
import { FaultError, quote } from '../../core/faults.js';
import type { Services } from '../services.js';

/** Goes through `$http`, so that the app's interceptors apply. The URL comes from a config, so its origin is checked. */
export function fetchOptions({ injector, registry }: Services, url: string): PromiseLike<unknown> {
  const origin = URL.canParse(url, document.baseURI) ? new URL(url, document.baseURI).origin : 'null';
  if (origin === 'null' || (origin !== location.origin && !registry.origins.includes(origin))) {
    const remedy = 'Allow its origin with dynamicFormProvider.allowOrigins().';
    throw new FaultError('forbidden-url', `${quote(url)} is on another origin. ${remedy}`);
  }
  return injector.get<angular.IHttpService>('$http').get(url);
}

import type angular from 'angular';
import { checkOrigin } from '../../dom/form/allowed-url.js';
import type { Services } from '../services.js';

/** The requests for options that are about to go out, each with the promise that cancels it. */
type Outgoing = Map<string, PromiseLike<unknown>>;

/** An interceptor that makes those requests cancellable, so that an app's own wrapper of `$http.get` sees a plain URL. */
export function cancellingInterceptor(outgoing: Outgoing): angular.IHttpInterceptor {
  return {
    request(config) {
      config.timeout ??= outgoing.get(config.url) as angular.IPromise<unknown> | undefined;
      outgoing.delete(config.url);
      return config;
    },
  };
}

/** Goes through `$http`, so that the app's interceptors apply. */
export function fetchOptions(
  { injector, registered, q }: Services,
  url: string,
  signal: AbortSignal,
): PromiseLike<unknown> {
  checkOrigin(url, registered.origins, 'dynamicFormProvider');
  injector.get<Outgoing>('dtfOutgoing').set(
    url,
    q((cancel) => signal.addEventListener('abort', cancel)),
  );
  return injector.get<angular.IHttpService>('$http').get(url);
}

import { FaultError, quote } from '../../core/faults.js';

/** The URL of `optionsFrom` comes from a config, so its origin is checked. `registry` names where to allow one. */
export function checkOrigin(url: string, allowed: readonly string[], registry: string): void {
  const origin = URL.canParse(url, document.baseURI) ? new URL(url, document.baseURI).origin : 'null';
  if (origin !== 'null' && (origin === location.origin || allowed.includes(origin))) return;
  const remedy = `Allow its origin with ${registry}.allowOrigins().`;
  throw new FaultError('forbidden-url', `${quote(url)} is on another origin. ${remedy}`);
}

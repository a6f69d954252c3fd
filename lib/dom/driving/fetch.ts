export async function fetchJson(url: string, signal: AbortSignal): Promise<unknown> {
  const response = await fetch(url, { signal, headers: { Accept: 'application/json' } });
  // What is not JSON is no list of options, and the field then says so.
  const data: unknown = await response.json().catch(() => undefined);
  const { ok, status, statusText } = response;
  return ok ? data : Promise.reject({ status, statusText, data });
}

/** A listener may reject with a `Response`, whose body then says what is wrong. */
export async function withBody(failure: unknown): Promise<never> {
  if (!(failure instanceof Response)) throw failure;
  const data: unknown = failure.bodyUsed ? undefined : await failure.json().catch(() => undefined);
  const { status, statusText } = failure;
  throw { status, statusText, data };
}

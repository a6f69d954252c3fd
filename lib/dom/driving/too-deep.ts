/** Data that is too deep to copy or compare goes on as it is, and the form says what is wrong with it. */
export function unlessTooDeep<T>(work: () => T, otherwise: T): T {
  try {
    return work();
  } catch {
    return otherwise;
  }
}

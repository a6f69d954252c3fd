/** An exact number: `digits / 10 ** scale`. */
export type Decimal = readonly [digits: bigint, scale: number];

const power = (exponent: number): bigint => 10n ** BigInt(exponent);

/** Reads a finite number, a big integer or plain numeric text. */
export function toDecimal(value: unknown): Decimal | undefined {
  if (Number.isSafeInteger(value)) return [BigInt(value as number), 0];
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  const text = String(value);
  const parts = text.length < 20_000 && /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i.exec(text);
  if (!parts) return undefined;
  const [, sign, whole, fraction = '', exponent = 0] = parts;
  const digits = BigInt(sign! + whole + fraction);
  const scale = fraction.length - Number(exponent);
  return scale < 0 ? [digits * power(-scale), 0] : [digits, scale];
}

export function formatDecimal([digits, scale]: Decimal): string {
  const text = String(digits < 0 ? -digits : digits).padStart(scale + 1, '0');
  return (digits < 0 ? '-' : '') + (scale ? `${text.slice(0, -scale)}.${text.slice(-scale)}` : text);
}

/** Changes the number of digits after the point, rounding half away from zero. */
export function rescale([digits, scale]: Decimal, to: number): Decimal {
  if (to === scale) return [digits, scale];
  if (to > scale) return [digits * power(Math.min(to - scale, 20_000)), to];
  const unit = power(scale - to);
  return [(digits + (digits < 0 ? -unit : unit) / 2n) / unit, to];
}

/** Both numbers' digits at the scale of the finer one, then that scale. */
export function align(a: Decimal, b: Decimal): [bigint, bigint, number] {
  const scale = Math.max(a[1], b[1]);
  return [rescale(a, scale)[0], rescale(b, scale)[0], scale];
}

/** NaN when either is not a number. */
export function compareDecimals(left: unknown, right: unknown): number {
  if (typeof left === 'number' && typeof right === 'number') return left - right;
  const a = toDecimal(left);
  const b = toDecimal(right);
  if (!a || !b) return NaN;
  const [x, y] = align(a, b);
  return Number(x - y);
}

/** Whether a JavaScript number gives the digits of this text back. */
export function fitsNumber(text: string): boolean {
  return compareDecimals(text, String(Number(text))) === 0;
}

/** A number where that is exact, and text otherwise. */
export function fromDecimal(decimal: Decimal): number | string {
  const text = formatDecimal(decimal);
  return fitsNumber(text) ? Number(text) : text;
}

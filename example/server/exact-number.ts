/** Whether a JavaScript number, or a database's floating-point one, keeps every digit of this text. */
export function survivesAsNumber(text: string): boolean {
  const number = Number(text);
  return Number.isFinite(number) && significantDigits(String(number)) === significantDigits(text);
}

/** A number's shortest digits with no exponent, padded with zeros to `scale` decimals. */
export function plainDecimal(number: number | bigint, scale = 0): string {
  const [, sign = '', whole = '', fraction = '', exponent = '0'] =
    /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]\d+))?$/.exec(String(number)) ?? [];
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(0, 1 - point)) + (whole + fraction).padEnd(point, '0');
  const decimals = digits.slice(Math.max(1, point)).padEnd(scale, '0');
  return `${sign}${digits.slice(0, Math.max(1, point))}${decimals && '.'}${decimals}`;
}

function significantDigits(text: string): string {
  const digits = text.replace(/e.*/i, '').replace(/\D/g, '').replace(/^0+/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end -= 1;
  return digits.slice(0, end);
}

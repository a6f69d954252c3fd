import { align, formatDecimal, fromDecimal, rescale, toDecimal, type Decimal } from './decimal.js';

/** From here on, a JavaScript number has no digits left for what follows the point. */
const LARGE = 1e15;
const DIGITS = 20;

const times = ([digits, scale]: Decimal, factor: bigint): Decimal => [digits * factor, scale];

/** An exact result of arithmetic. A quotient stays a fraction until it is stored, so it is rounded only once. */
export class Fraction {
  private constructor(
    private readonly top: Decimal,
    /** Above zero. */
    private readonly bottom: bigint,
  ) {}

  /** Takes a fraction, a finite number, a big integer or numeric text. */
  static from(value: unknown): Fraction | undefined {
    if (value instanceof Fraction) return value;
    const decimal = toDecimal(value);
    return decimal && new Fraction(decimal, 1n);
  }

  get isNegative(): boolean {
    return this.top[0] < 0n;
  }

  negated(): Fraction {
    return new Fraction(times(this.top, -1n), this.bottom);
  }

  /** The whole number at or below it. */
  floor(): bigint {
    const [digits, scale] = this.top;
    const divisor = this.bottom * 10n ** BigInt(scale);
    return digits / divisor - (digits % divisor < 0n ? 1n : 0n);
  }

  plus(other: Fraction, sign: bigint): Fraction {
    const [a, b, scale] = this.over(other);
    return new Fraction([a + sign * b, scale], this.bottom * other.bottom);
  }

  times(other: Fraction): Fraction {
    const top: Decimal = [this.top[0] * other.top[0], this.top[1] + other.top[1]];
    return new Fraction(top, this.bottom * other.bottom);
  }

  dividedBy(other: Fraction): Fraction | undefined {
    const [a, b] = this.over(other);
    if (b === 0n) return undefined;
    return b < 0n ? new Fraction([-a, 0], -b) : new Fraction([a, 0], b);
  }

  /** It has the sign of this number, as in JavaScript. */
  remainder(other: Fraction): Fraction | undefined {
    const [a, b, scale] = this.over(other);
    return b === 0n ? undefined : new Fraction([a % b, scale], this.bottom * other.bottom);
  }

  /** Rounds half away from zero. */
  round(scale: number): Decimal {
    const finer = Math.max(scale + 1, this.top[1]);
    return rescale([rescale(this.top, finer)[0] / this.bottom, finer], scale);
  }

  /** A number where that is exact or the digits never end, and text where a number would lose some. */
  toValue(): number | string {
    const { top, bottom } = this;
    if (bottom === 1n) return fromDecimal(top);
    // Each factor 2 or 5 of the divisor adds one digit at most, and any other factor adds them without end.
    const [digits, scale] = rescale(top, top[1] + bottom.toString(2).length);
    if (digits % bottom === 0n) {
      const text = formatDecimal([digits / bottom, scale]).replace(/\.?0+$/, '');
      return fromDecimal(toDecimal(text)!);
    }
    const nearest = Number(formatDecimal(this.round(scale + DIGITS)));
    return Math.abs(nearest) < LARGE ? nearest : formatDecimal(this.round(DIGITS));
  }

  /** Both numerators over the common denominator, then their scale. */
  private over(other: Fraction): [bigint, bigint, number] {
    return align(times(this.top, other.bottom), times(other.top, this.bottom));
  }
}

/** A result as the rest of the form knows it. */
export function settled(result: unknown): unknown {
  return result instanceof Fraction ? result.toValue() : result;
}

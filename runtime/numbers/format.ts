/** Numbers as text that reads back as the same number. */
import { Complex, Flonum, Ratio, type SchemeNumber } from '../values.js';

export function formatNumber(z: SchemeNumber, radix: number): string {
  if (z instanceof Flonum) return formatDouble(z.value, radix);
  if (z instanceof Ratio) return `${z.numerator.toString(radix)}/${z.denominator.toString(radix)}`;
  if (!(z instanceof Complex)) return z.toString(radix);
  const real = z.real === 0 ? '' : formatNumber(z.real, radix);
  const imaginary = formatNumber(z.imaginary, radix).replace(/^(?![+-])/, '+');
  return `${real}${imaginary.replace(/^(.)1$/, '$1')}i`;
}

function formatDouble(value: number, radix: number): string {
  if (!Number.isFinite(value)) return value > 0 ? '+inf.0' : value < 0 ? '-inf.0' : '+nan.0';
  if (Object.is(value, -0)) return '-0.0';
  const text = value.toString(radix);
  if (text.includes('.')) return text;
  return radix === 10 && text.includes('e') ? text.replace('e', '.0e') : `${text}.0`;
}

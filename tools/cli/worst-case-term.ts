/**
 * Van Horn and Mairson's family of terms, which is the worst case for k-CFA: each of m nested
 * procedures is called with two values, so the innermost closure has 2^m environments.
 */
export function worstCaseTerm(m: number): string {
  const numbers = Array.from({ length: m }, (_, i) => i + 1);
  const all = (name: string): string => numbers.map((i) => `${name}${i}`).join(' ');
  return [
    ...numbers.map((i) => `((lambda (f${i}) (f${i} #t) (f${i} #f)) (lambda (x${i})`),
    `((lambda (z) (z ${all('x')})) (lambda (${all('y')}) y1))${'))'.repeat(m)}`,
  ].join('\n');
}

/** The plain JavaScript twin of ../fib.scm, for run.js. */
export default function fib(n) {
  return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

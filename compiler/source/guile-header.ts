/** The lines from `#!` to `!#` with which a script tells the system, and Guile, how to run it. */
export function guileHeader(text: string): string | undefined {
  const end = /^#![/ ]/.test(text) ? text.indexOf('!#', 2) : -1;
  return end >= 0 && text.slice(0, end).includes('guile') ? text.slice(0, end + 2) : undefined;
}

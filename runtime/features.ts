/** What `cond-expand` tests for and `(features)` lists. */
export const featureNames: readonly string[] = [
  'r7rs',
  'exact-closed',
  'exact-complex',
  'ieee-float',
  'full-unicode',
  'ratios',
  'schemec',
  'regexp-non-greedy',
  'regexp-look-around',
  'regexp-backrefs',
  'regexp-unicode',
];

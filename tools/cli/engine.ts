/**
 * Sets V8 up for a compilation, which runs much code for a short time. By default V8 spends longer
 * optimizing the compiler than running it, and lets the heap grow to four times what is alive.
 */

/** In characters of source. A small program is built before any of this matters. */
const small = 4000;
const medium = 40_000;

/** A flag, its value while compiling, and V8's default. */
type Setting = readonly [name: string, tuned: number, usual: number];

function settingsFor(size: number): Setting[] {
  const settings: Setting[] = [
    ['max-inlined-bytecode-size-cumulative', 120, 920],
    ['heap-growing-percent', 150, 0],
  ];
  // Most of what it would optimize is done with by then. Later versions lack the flag.
  if (size < medium && process.versions.v8.startsWith('11.'))
    settings.push(['interrupt-budget', 400_000, 67_584]);
  const given = process.execArgv.join().replaceAll('_', '-');
  return settings.filter(([name]) => !given.includes(name));
}

/** The defaults are put back, for the program that `run` starts. */
export async function withEngineTuned<Result>(
  source: string,
  compile: () => Promise<Result>,
): Promise<Result> {
  if (source.length < small) return compile();
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  const settings = settingsFor(source.length);
  for (const [name, tuned] of settings) setFlagsFromString(`--${name}=${tuned}`);
  try {
    return await compile();
  } finally {
    for (const [name, , usual] of settings) setFlagsFromString(`--${name}=${usual}`);
  }
}

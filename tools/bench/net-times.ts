/** Times without start-up. All contenders of a program get them in one way, so that they compare. */
import type { Measurement, ProgramResult } from './results.js';
import { median, timesFrom } from './statistics.js';

export function allReport(measurements: readonly Measurement[]): boolean {
  return measurements.every(
    ({ status, runMilliseconds, reportedMilliseconds }) =>
      status !== 'ok' || reportedMilliseconds?.length === runMilliseconds.length,
  );
}

export function withNetTimes(program: ProgramResult): ProgramResult {
  const netBy = allReport(program.measurements) ? 'report' : 'subtraction';
  const measurements = program.measurements.map((measurement) => {
    const runs = netBy === 'report' ? measurement.reportedMilliseconds : lessStartUp(measurement);
    return {
      ...measurement,
      net: measurement.status === 'ok' && runs ? timesFrom(runs) : undefined,
    };
  });
  return { ...program, netBy, measurements };
}

/** Nothing if a run is no longer than start-up, since a ratio of what is left would be noise. */
function lessStartUp({ runMilliseconds, startUpMilliseconds }: Measurement): number[] | undefined {
  if (startUpMilliseconds === undefined) return undefined;
  const startUp = median(startUpMilliseconds);
  const runs = runMilliseconds.map((whole) => whole - startUp);
  return runs.every((run) => run > 0) ? runs : undefined;
}

// The implied copula by name (equation 9), as the whole command on one worker.
import { commandRun, withFiles } from './command.ts';
import { differentNames } from './data.ts';
import { type Finding, ms } from './measure.ts';

/** Each tenor's spread over the five-year one. */
const CURVE = { '3Y': 0.8, '5Y': 1, '7Y': 1.1, '10Y': 1.2 };

function byName(count: number, limits: { time?: number; megabytes?: number }): Finding {
  const names = differentNames(count).map(({ name, spreads }) => ({
    name,
    spreads: Object.fromEntries(Object.entries(CURVE).map(([tenor, ratio]) => [tenor, ratio * spreads['5Y']])),
  }));
  const { output, processorTime, megabytes } = withFiles({ pool: { kind: 'pool', names } }, ({ pool }) =>
    commandRun(
      `implied public/samples/hull-white-2005-08-30.csv --only CDX --rate 4 --workers 1 --json --pool ${pool}`,
    ),
  );
  const [{ scenarios }] = (JSON.parse(output) as { sets: { scenarios: unknown[] }[] }).sets;
  return {
    name: `${count.toLocaleString('en-US')} different names at four tenors, on ${scenarios.length} scenarios`,
    measured: `${ms(processorTime)} of processor time, and ${megabytes.toFixed(0)} MB`,
    target: `under ${[limits.time && ms(limits.time), limits.megabytes && `${limits.megabytes} MB`].filter(Boolean).join(' and ')}`,
    isMet: processorTime < (limits.time ?? Infinity) && megabytes < (limits.megabytes ?? Infinity),
  };
}

export const namesBench = (): Finding[] => [
  byName(125, { time: 1500 }),
  byName(1250, { time: 10_000, megabytes: 400 }),
];

export const mostNamesBench = (): Finding[] => [byName(10_000, { megabytes: 1000 })];

// The implied copula by name (equation 9), as the whole command on one worker.
import { commandRun, withFiles } from './command.ts';
import { differentNames } from './data.ts';
import { deskFiles } from './deskData.ts';
import { type Finding, ms } from './measure.ts';

/** Each tenor's spread over the five-year one. */
const CURVE = { '3Y': 0.8, '5Y': 1, '7Y': 1.1, '10Y': 1.2 };

interface Limits {
  time?: number;
  megabytes?: number;
}

function timed(subject: string, words: string, limits: Limits): Finding {
  const { output, time, processorTime, megabytes } = commandRun(`implied ${words} --workers 1 --json`);
  const [{ scenarios }] = (JSON.parse(output) as { sets: { scenarios: unknown[] }[] }).sets;
  return {
    name: `${subject}, on ${scenarios.length} scenarios`,
    measured: `${ms(processorTime)} of processor time, ${ms(time)} on the clock, and ${megabytes.toFixed(0)} MB`,
    target: `under ${[limits.time && ms(limits.time), limits.megabytes && `${limits.megabytes} MB`].filter(Boolean).join(' and ')}`,
    isMet: processorTime < (limits.time ?? Infinity) && megabytes < (limits.megabytes ?? Infinity),
  };
}

function byName(count: number, limits: Limits): Finding {
  const names = differentNames(count).map(({ name, spreads }) => ({
    name,
    spreads: Object.fromEntries(Object.entries(CURVE).map(([tenor, ratio]) => [tenor, ratio * spreads['5Y']])),
  }));
  return withFiles({ pool: { kind: 'pool', names } }, ({ pool }) =>
    timed(
      `${count.toLocaleString('en-US')} different names at four tenors`,
      `public/samples/hull-white-2005-08-30.csv --only CDX --rate 4 --pool ${pool}`,
      limits,
    ),
  );
}

/** MARKET_DATA names a folder of real files, as for the desk's screens. */
function onDeskFiles(): Finding {
  const [quotes, members, rates] = deskFiles(process.env.MARKET_DATA).map(({ buffer }) => buffer);
  const firstDate = /\d{4}-\d\d-\d\d/.exec(quotes.toString())?.[0];
  return withFiles({ quotes, members, rates }, (paths) =>
    timed(
      "Five years on the first of a desk's nine days",
      `${paths.quotes} --only "5Y ${firstDate}" --pool ${paths.members} --curve ${paths.rates}`,
      { time: 1500 },
    ),
  );
}

export const namesBench = (): Finding[] => [
  byName(125, { time: 1500 }),
  onDeskFiles(),
  byName(1250, { time: 10_000, megabytes: 400 }),
];

export const mostNamesBench = (): Finding[] => [byName(10_000, { megabytes: 1000 })];

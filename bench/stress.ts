import { historyOf, tradesOf } from './book.ts';
import { commandRun, withFiles } from './command.ts';
import { differentNames } from './data.ts';
import { type Finding, ms } from './measure.ts';

const TRADES = 200;
const NAMES = 125;
const PAST_DAYS = 250;
const MOST_MEGABYTES = 400;

/** The whole command on two workers. Processor time is what other work on the machine disturbs least. */
function finding(name: string, days: number, flags: string, { limit = Infinity, hasMembers = true } = {}): Finding {
  const datasets = {
    quotes: { kind: 'quotes' as const, sets: historyOf(days) },
    trades: { kind: 'trades' as const, trades: tradesOf(TRADES) },
    pool: { kind: 'pool' as const, names: differentNames(NAMES) },
  };
  const { output, time, processorTime, megabytes } = withFiles(datasets, ({ quotes, trades, pool }) =>
    commandRun(
      `stress ${trades} --quotes ${quotes} ${hasMembers ? `--pool iTraxx=${pool} --pool CDX=${pool} ` : ''}--rate 4 --workers 2 ${flags}`,
    ),
  );
  if (/"code": "(stress-unpriced|no-past-days|days-left-out|no-market)"/.test(output))
    throw new Error(`${name}: some of the book was not priced.`);
  return {
    name,
    measured: `${ms(time)}, ${ms(processorTime)} of processor time, ${Math.round(megabytes)} MB`,
    ...(limit < Infinity && {
      target: `under ${ms(limit)} and ${MOST_MEGABYTES} MB`,
      isMet: time < limit && megabytes < MOST_MEGABYTES,
    }),
  };
}

export const stressBench = (): Finding[] => [
  finding(`The standard stresses of ${TRADES} trades on ${NAMES} different names`, 1, '--json', { limit: 2000 }),
  finding(`${PAST_DAYS} past days on that book`, PAST_DAYS + 1, '--history --json', { limit: 10_000 }),
  finding('The same on equal names', PAST_DAYS + 1, '--history --json', { limit: 10_000, hasMembers: false }),
  finding('Every name, 1 to 500 bp wider and on default, with gamma and recovery risk', 1, '--by-name --json'),
];

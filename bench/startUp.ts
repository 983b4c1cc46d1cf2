// Small commands, whole, beside a Node that does nothing.
import { commandRun, nodeRun } from './command.ts';
import { type Finding, median, ms } from './measure.ts';

const RUNS = 9;

const CDS = 'cds --date 2009-05-21 --tenor 5Y --spread 250 --coupon 100';
const WORK = [
  { name: 'Bare Node', run: () => nodeRun(['-e', '0']) },
  { name: '`cds`', run: () => commandRun(CDS), limit: 250 },
  { name: '`skew` on one quote set', run: () => commandRun('skew public/samples/itraxx-2025-03-28.csv') },
  { name: "`skew` on Hull and White's sample", run: () => commandRun('skew public/samples/hull-white-2005-08-30.csv') },
];

export function startUpBench(): Finding[] {
  // In turns, so that a slow minute slows them all.
  const rounds = Array.from({ length: RUNS }, () => WORK.map(({ run }) => run()));
  return WORK.map(({ name, limit }, at) => {
    const time = median(rounds.map((round) => round[at].time));
    const processorTime = median(rounds.map((round) => round[at].processorTime));
    return {
      name,
      measured: `${ms(processorTime)} of processor time, and ${ms(time)} on the clock`,
      ...(limit && { target: `under ${ms(limit)} of processor time`, isMet: processorTime < limit }),
    };
  });
}

import { writeFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fitJoint, forgetJointFits, type JointOptions } from '../src/copulas/joint/fit.ts';
import { parSpread } from '../src/market/legs.ts';
import type { QuoteSet } from '../src/market/quotes.ts';
import { ITRAXX_10Y } from '../src/studies/hullWhite.ts';
import { jointCopula } from '../src/valuation/jointCopula.ts';
import { jointTarget, legsOn } from '../src/tranches/joint/target.ts';
import { commandRun } from './command.ts';
import { differentNames, ITRAXX } from './data.ts';
import { type Finding, ms, timeOf, under } from './measure.ts';

const RATES = { rates: 0.04 };

/** Simulated: five tranches at each tenor, and the index, as the fit to the paper's 5Y and 10Y quotes prices them. */
function quotesAt(tenors: string[]): QuoteSet[] {
  const fit = fitJoint([ITRAXX, ITRAXX_10Y], RATES);
  return tenors.map((tenor) => {
    const target = jointTarget(fit, { tenor });
    const spreadOf = (attach: number, detach: number) => parSpread(legsOn(target, { attach, detach }));
    const tranches = ITRAXX.tranches.map(({ attach, detach }) => ({
      attach,
      detach,
      upfront: 0,
      spread: spreadOf(attach, detach),
    }));
    return { ...ITRAXX, tenor, indexSpread: spreadOf(0, 1), tranches };
  });
}

function coldTime(work: () => unknown, runs: number): number {
  return timeOf(() => {
    forgetJointFits();
    work();
  }, runs);
}

function editTime([first, ...rest]: QuoteSet[]): number {
  let edits = 0;
  return timeOf(() => {
    const quote = first.tranches[1];
    const spread = quote.spread * (1 + 0.01 * Math.sin(++edits));
    fitJoint([{ ...first, tranches: first.tranches.with(1, { ...quote, spread }) }, ...rest], RATES);
  });
}

function commandMegabytes(count: number): number {
  const folder = mkdtempSync(join(tmpdir(), 'tranchelab-'));
  const rows = differentNames(count).map(({ name, spreads }) => `${name},${1e4 * spreads['5Y']}`);
  writeFileSync(join(folder, 'pool.csv'), ['name,5Y', ...rows].join('\n'));
  const { megabytes } = commandRun(
    `implied --joint public/samples/hull-white-2005-08-30.csv --only iTraxx --rate 4 --workers 1 --pool ${join(folder, 'pool.csv')}`,
  );
  rmSync(folder, { recursive: true });
  return megabytes;
}

export function jointBench(): Finding[] {
  const [three, six] = [quotesAt(['5Y', '7Y', '10Y']), quotesAt(['3Y', '4Y', '5Y', '6Y', '7Y', '10Y'])];
  const fitTime = (sets: QuoteSet[], runs: number, options: JointOptions = {}) =>
    coldTime(() => fitJoint(sets, { ...RATES, ...options }), runs);
  const named = (count: number) => ({ pool: { names: differentNames(count) } });
  const megabytes = commandMegabytes(1250);
  return [
    under('A fit to 15 tranches and the index at three tenors', fitTime(three, 9), 200),
    under('The same after a quote moves by up to 1%', editTime(three), 50),
    under('30 tranches and the index at six tenors', fitTime(six, 5), 600),
    under('15 tranches on 125 different names', fitTime(three, 3, named(125)), 1000),
    under('On 1,250 different names', fitTime(three, 1, named(1250)), 5000),
    {
      name: 'Peak memory of the whole command on 1,250 names',
      measured: `${megabytes.toFixed(0)} MB`,
      target: 'under 300 MB',
      isMet: megabytes < 300,
    },
    {
      name: 'The fit to 15, with prices, deltas and ranges',
      measured: ms(coldTime(() => jointCopula(three, RATES), 3)),
    },
  ];
}

import { expect, test } from 'vitest';
import backtest from '../../src/analyses/backtest/analysis.ts';
import { evaluate } from '../../src/analyses/core/evaluate.ts';
import { parametersIn } from '../../src/analyses/core/parameters.ts';
import { sourceIn } from '../../src/analyses/core/source.ts';
import history from '../../src/analyses/history/analysis.ts';
import skew from '../../src/analyses/skew/analysis.ts';
import { textsOf } from '../../src/market/remarks.ts';
import { bpText, percentText } from '../../src/market/units.ts';
import { MAPPING_TITLES } from '../../src/tranches/mapping.ts';
import { dateOf, deskWith, setOn } from './desk.ts';

async function shown(analysis, workspace, addresses) {
  const { parts, result } = await evaluate(analysis, sourceIn(workspace), parametersIn(analysis, workspace), {
    addresses,
  });
  return { parts: parts(), result };
}

test("History's headlines tell of the whole span", async () => {
  const sets = [1, 2, 5].map((day) => setOn(day));
  const { parts, result } = await shown(history, deskWith(sets, sets[2]), ['bases-headline', 'quotes-headline']);
  const [first, , last] = result.days.map(({ bases }) => bases[0].base);
  const move = `${Math.abs(100 * (last - first)).toFixed(1)} points ${last > first ? 'higher' : 'lower'}`;
  expect(parts[0].text).toContain(`3% strike ends at ${percentText(last, 1)}, ${move} than on ${dateOf(1)}.`);
  expect(parts[1].text).toContain(`ends at ${bpText(sets[2].indexSpread, 1)}, 0.1 bp tighter than on ${dateOf(1)}.`);
});

test('a backtest leads with the mapping that erred least', async () => {
  const sets = [setOn(1), setOn(1, { tenor: '7Y', indexSpread: 0.0045 })];
  const { parts, result } = await shown(backtest, deskWith(sets, sets[0]), ['headline']);
  const least = Math.min(...result.totals.map(({ total }) => total.value));
  const { mapping } = result.totals.find(({ total }) => total.value === least);
  expect(parts[0].text).toMatch(new RegExp(`^“${MAPPING_TITLES[mapping]}”.* ${percentText(least, 2)} of notional`));
});

test("a move carries the doubts about its earlier date's pool", async () => {
  const poolOn = (day, count) => ({
    name: `pool-${day}.csv`,
    data: {
      kind: 'pool',
      index: 'iTraxx Europe',
      date: dateOf(day),
      names: Array.from({ length: count }, (_, at) => ({ name: `N${at}`, spreads: { '5Y': 0.0036 } })),
    },
  });
  const sets = [1, 2].map((day) => setOn(day, { index: 'iTraxx Europe' }));
  const { result } = await shown(skew, deskWith(sets, sets[1], { files: [poolOn(1, 100), poolOn(2, 125)] }), ['move']);
  expect(textsOf(result.remarks).join(' ')).toContain(`${dateOf(1)}: The pool pool-1.csv has 100 names`);
});

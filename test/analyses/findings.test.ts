import { expect, test } from 'vitest';
import backtest from '../../src/analyses/backtest/analysis.ts';
import { evaluate } from '../../src/analyses/core/evaluate.ts';
import { parametersIn } from '../../src/analyses/core/parameters.ts';
import { sourceIn } from '../../src/analyses/core/source.ts';
import history from '../../src/analyses/history/analysis.ts';
import skew from '../../src/analyses/skew/analysis.ts';
import { SKEW_COLOUR, trancheColour } from '../../src/charts/palette.ts';
import { textsOf } from '../../src/market/remarks.ts';
import { bpText, percentText } from '../../src/market/units.ts';
import { MAPPING_TITLES } from '../../src/tranches/mapping.ts';
import { withQuote } from '../helpers.ts';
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
  const { parts, result } = await shown(skew, deskWith(sets, sets[1], { files: [poolOn(1, 100), poolOn(2, 125)] }), [
    'move',
  ]);
  expect(textsOf(result.remarks).join(' ')).toContain(`${dateOf(1)}: The pool pool-1.csv has 100 names`);
  expect(parts[0].caption).toContain('The pool went from 100 to 125 names');
});

test('History follows a tranche in its usual style, at the level that Skew converts it to', async () => {
  const sets = [withQuote(setOn(1), 1, { upfront: -0.008, spread: 0.01 }), setOn(2), setOn(5)];
  const { parts, result } = await shown(history, deskWith(sets, sets[1]), ['quotes', 'move']);
  const lines = parts.flatMap(({ chart }) => chart?.series ?? []).filter(({ name }) => name.startsWith('3–6'));
  const { before, after } = result.move.result.tranches[1].quote;
  expect(lines).toMatchObject([{ name: '3–6%', y: [expect.closeTo(before, 12), after, sets[2].tranches[1].spread] }]);
  expect(textsOf(result.remarks).join(' ')).toContain(`${dateOf(1)}: 3–6% is converted from upfront + 100 bp`);
});

test('a bad print is told with whatever History draws from it, and each chart is dated by its own index', async () => {
  const sets = [6, 7, 8, 9, 12, 13, 14].map((day) => setOn(day));
  sets[3] = withQuote(sets[3], 0, { upfront: 0.17 });
  const other = setOn(20, { index: 'Other' });
  const { parts } = await shown(history, deskWith([...sets, other], sets[6]), ['bases-headline', 'bases']);
  const [headline, chart] = parts.map(({ remarks }) => textsOf(remarks).join(' '));
  expect(headline).toContain(`is that of ${dateOf(9)}, which may be a bad print`);
  expect(chart).toContain(`Desk 5Y includes 1 odd date: ${dateOf(9)} (a possible bad print).`);
  const span = `Desk 5Y, ${dateOf(6)} to ${dateOf(14)}`;
  expect(parts.map(({ asOf }) => asOf)).toEqual([span, span, `Other 5Y, ${dateOf(20)}`]);
});

test("a skew's line has no tranche's colour", async () => {
  const set = setOn(1, { index: 'CDX IG' });
  const { parts } = await shown(skew, deskWith([set], set), ['skew']);
  expect(parts[0].chart.series[0].colour).toBe(SKEW_COLOUR);
  expect(set.tranches.map(trancheColour)).not.toContain(SKEW_COLOUR);
});

import { expect, test } from 'vitest';
import { evaluate } from '../../src/analyses/core/evaluate.ts';
import { checkedValues } from '../../src/analyses/core/options.ts';
import { sourceIn } from '../../src/analyses/core/source.ts';
import history from '../../src/analyses/history/analysis.ts';
import { withoutSeriesTerms, withSeriesTerms } from '../../src/market/indices/ownSeries.ts';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import { restoreWorkspace } from '../../src/workspace/format.ts';
import { marketOf } from '../../src/workspace/market.ts';
import { FORMAT } from '../../src/workspace/stamp.ts';
import { saved } from '../analyses/desk.ts';

const setOf = (index, date, baseCorrelation = 0.5) => ({
  index,
  date,
  tenor: '5Y',
  indexSpread: 0.005,
  tranches: [{ attach: 0, detach: 0.03, upfront: 0, spread: 0, baseCorrelation }],
  source: 'vendor.csv',
});
const termsIn = (workspace) => marketOf(workspace, workspace.quoteSets[0]).terms;

test("a user's series, base correlations and Krekel's recovery are stored, and a series can be taken out again", () => {
  const indices = withSeriesTerms(withSeriesTerms([], 'CDX IG', { series: 43, names: 120 }), 'CDX IG', {
    series: 43,
    names: 124,
  });
  const settings = { ...EMPTY_WORKSPACE.settings, recoveryRule: 'krekel' };
  const workspace = { ...EMPTY_WORKSPACE, settings, indices, quoteSets: [setOf('CDX 43', '2025-02-10')] };
  expect(saved(workspace)).toEqual(workspace);
  expect(termsIn(saved(workspace))).toMatchObject({ family: 'CDX IG', names: 124, coupon: 0.01, currency: 'USD' });
  expect(withoutSeriesTerms(indices, indices[0].series[0])).toEqual([]);
});

test('a maturity that was stated in format 2 outlasts the yearly roll', () => {
  const set = {
    ...setOf('CDX IG', '2025-06-03'),
    tranches: [{ attach: 0, detach: 0.03, upfront: 0.26, spread: 0.01 }],
  };
  const overrides = [{ index: 'CDX IG', maturities: { '5Y 2030-06-20': '2028-12-20' } }];
  const { workspace } = restoreWorkspace({
    format: FORMAT,
    version: 2,
    workspace: { ...EMPTY_WORKSPACE, quoteSets: [set], overrides },
  });
  expect(termsIn(workspace).maturity).toBe('2028-12-20');
});

test('History draws each series apart, and can chain the current ones', async () => {
  const quoteSets = [
    setOf('CDX IG43', '2025-09-18', 0.5),
    setOf('CDX IG43', '2025-09-19', 0.51),
    setOf('CDX IG43', '2025-09-22', 0.52),
    setOf('CDX IG45', '2025-09-22', 0.45),
    setOf('CDX IG45', '2025-09-23', 0.46),
  ];
  const linesOf = async (chain) => {
    const parameters = checkedValues(history.options, { chain });
    const { result } = await evaluate(history, sourceIn({ ...EMPTY_WORKSPACE, quoteSets }), parameters);
    return history.parts
      .bases(result, parameters)
      .map(({ chart }) => chart.series.map(({ name, y }) => [name, y.map((base) => Math.round(100 * base))]));
  };
  expect(await linesOf(false)).toEqual([
    [
      ['0–3%, S45', [NaN, NaN, 45, 46]],
      ['0–3%, S43', [50, 51, 52, NaN]],
    ],
  ]);
  expect(await linesOf(true)).toEqual([[['0–3%', [50, 51, 45, 46]]], [['0–3%', [52]]]]);
});

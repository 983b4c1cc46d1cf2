import { expect, test } from 'vitest';
import { evaluate, inThisThread } from '../../src/analyses/core/evaluate.ts';
import { parametersIn } from '../../src/analyses/core/parameters.ts';
import { wanting } from '../../src/analyses/core/record.ts';
import { sourceIn } from '../../src/analyses/core/source.ts';
import { Run } from '../../src/analyses/core/work.ts';
import correlations from '../../src/analyses/correlations/analysis.ts';
import dynamics from '../../src/analyses/dynamics/analysis.ts';
import premium from '../../src/analyses/premium/analysis.ts';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import { withScreenParameters } from '../../src/workspace/migrateParameters.ts';
import { marketWith, panelFile, PANELS, PRICES, QUOTES } from './panels.ts';
import premiumCases from './cases/premium.ts';

test("format 2's choices on Dynamics and Premium become parameters", () => {
  const excludeDates = [
    { from: '2008-09-15', to: '2008-09-15' },
    { from: '2008-10-01', to: '2008-10-31' },
  ];
  const { parameters, screens } = withScreenParameters({
    dynamics: { cds: null, equity: 'b.csv', window: 20, excludeNames: ['A; B'], excludeDates },
    premium: { panel: 'a.csv', window: 60, tranches: [{ attach: 0, detach: 0.03 }] },
    screens: {
      'dynamics/names': { title: 'Equity', name: 'C', subject: 'quotes' },
      'dynamics/second': { cds: 'c.csv' },
      premium: { scaleToIndex: true, hasAllDates: true, tranche: '0–3%' },
      'premium/deco': { measure: 'base' },
    },
  });
  const workspace = { ...EMPTY_WORKSPACE, parameters, screens };
  const fit = { cds: '', equity: 'b.csv', window: 20, namesLeftOut: ['A; B'] };
  expect(parametersIn(correlations, workspace)).toMatchObject({ ...fit, excludeNames: [] });
  expect(parametersIn(dynamics, workspace)).toMatchObject({
    ...fit,
    excludeDates: '2008-09-15, 2008-10-01..2008-10-31',
    shownPanel: 'Equity',
    name: 'C',
    subject: 'quotes',
    secondCds: 'c.csv',
  });
  expect(parametersIn(premium, workspace)).toMatchObject({
    panel: 'a.csv',
    window: 60,
    tranches: [{ attach: 0, detach: 0.03 }],
    scaleToIndex: true,
    variantDates: undefined,
    tranche: '0–3%',
    decoShows: 'base',
  });
});

test("the premium's first day is shown while no other has been priced", async () => {
  const [{ workspace, parameters }] = premiumCases;
  const given = { ...parametersIn(premium, workspace), ...parameters };
  const inputs = premium.read(sourceIn(workspace), given, wanting(['headline']));
  const { start } = inThisThread(premium);
  const runner = { start: (request) => (request.input.markets?.length > 1 ? new Promise(() => {}) : start(request)) };
  const { result, shares } = await new Promise((resolve) => {
    const run = new Run(premium.id, (work) => premium.run(inputs, work));
    void run.finish(runner, (progress) => progress.result && resolve(progress));
  });
  expect(result.priced.days.map(({ date }) => date)).toEqual([workspace.quoteSets[1].date]);
  expect(shares).toEqual(['1 of 12 days']);
});

test('a panel that cannot be fitted is named, and the other is still shown', async () => {
  const { dates, series } = PANELS.spreads;
  const cut = { dates: dates.slice(0, 40), series: series.map((own) => ({ ...own, values: own.values.slice(0, 40) })) };
  const workspace = marketWith(QUOTES.slice(-1), [panelFile('short.csv', cut, 'spreads'), PRICES]);
  const estimates = (choices) =>
    evaluate(
      dynamics,
      sourceIn(workspace),
      { ...parametersIn(dynamics, workspace), ...choices },
      { addresses: ['estimates'] },
    );
  const [part] = (await estimates({})).parts();
  expect(part.table.rows.map(([panel]) => panel)).toEqual(['Equity']);
  expect(part.remarks[0]).toMatchObject({ code: 'panel-not-fitted', subject: { file: 'short.csv' } });
  await expect(estimates({ equity: '' })).rejects.toThrow('short.csv: This panel is too short');
});

test('a lone path is not correlated with itself, and a fit with no long-run level says so', async () => {
  const workspace = { ...EMPTY_WORKSPACE, files: [PRICES] };
  const parameters = parametersIn(dynamics, workspace);
  const { parts, result } = await evaluate(dynamics, sourceIn(workspace), parameters, { addresses: ['comovement'] });
  expect(parts()[0].table.columns.map(({ header }) => header)).not.toContain('With Equity DECO');
  const captionAt = (beta) => {
    const fitted = result.fitted.map((panel) => ({ ...panel, fit: { ...panel.fit, alpha: 0.05, beta } }));
    return dynamics.parts.estimates({ ...result, fitted }, parameters).caption;
  };
  expect(captionAt(0.96)).toContain('For Equity, alpha + beta is 1 or more');
  expect(captionAt(0.94)).not.toContain('1 or more');
});

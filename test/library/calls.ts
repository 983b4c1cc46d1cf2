// Small valid calls of every public function, which between them use nearly every field.
import { simulatedCohorts, simulatedFirms } from '../../src/events/simulatedEconomy.ts';
import { simulatedPanels } from '../../src/studies/simulatedMarket.ts';
import { ladder, unequalNames } from '../helpers.ts';

const date = '2007-03-28';
const tranches = ladder(10, 30);
const assumptions = { conventions: 'market', rates: 0.03, recovery: 0.4, calendar: 'none' };
const curve = {
  quotes: [
    { tenor: '1Y', rate: 0.03, type: 'deposit' },
    { tenor: '5Y', rate: 0.035, type: 'swap' },
  ],
};
const factors = {
  factors: [
    { date: '2008-03-28', factor: 0.97 },
    { date: '2012-03-28', factor: 0.85 },
  ],
};
const names = unequalNames(4, (i) => ({ notional: 1 + i, recovery: 0.4, sector: `S${i % 2}`, defaulted: false }));
const byUpfront = { name: 'Wide', spreads: {}, upfronts: { '5Y': 0.02 }, coupon: 0.01 };
const own = { ...assumptions, date, tenor: '1Y', pool: { count: 10, spread: 0.01 } };
const family = {
  name: 'Mine',
  aliases: ['my'],
  names: 10,
  recovery: 0.4,
  coupon: 0.01,
  currency: 'EUR',
  quotedAs: 'spread',
  rollDay: 20,
  anchor: { series: 7, maturity: '2012-06-20' },
};

/** Invented quotes. */
export const quotes = {
  date,
  index: 'Mine',
  tenor: '1Y',
  indexSpread: 0.01,
  tranches: [
    { attach: 0, detach: 0.1, upfront: 0.03, spread: 0.05, bid: 0.029, offer: 0.031, delta: 8 },
    { attach: 0.1, detach: 0.3, upfront: 0, spread: 0.007, coupon: 0.01 },
  ],
};
const detailed = {
  ...quotes,
  series: 7,
  version: 1,
  maturity: '2008-06-20',
  indexCoupon: 0.01,
  currency: 'EUR',
  factor: 1,
  cumulativeLoss: 0,
  indexCurve: [{ tenor: '3Y', indexSpread: 0.012 }],
  live: { indexSpread: 0.011 },
};
const market = { rates: 0.03, indices: [family] };
const calibration = { rates: 0.03, indexNames: 10, scenarios: 20, grid: 'log', family: 'flat', smoothing: 'direct' };
const run = { tranches, paths: 2048, seed: 2, targetError: 0.001, coupon: 0.01 };
const rows = [
  [1, 0.3],
  [0.3, 1],
];
const pair = { ...own, ...run, pool: { count: 2, spread: 0.02 } };

const jointFit = { ...market, indexNames: 10 };
const tenorView = { tenor: '1Y', hazards: [0.005, 0.05], weights: [0.8, 0.2], market: [0.9, 0.1], timing: 1 };
const second = { quotes: [quotes], options: jointFit, pool: { count: 5 }, share: 0.4, correlation: 0.5 };

/** The quotes, a little wider on each day. */
const onDay = (day, step) => ({
  ...quotes,
  date: day,
  indexSpread: 0.01 + 0.0001 * step ** 2,
  tranches: quotes.tranches.map((tranche) => ({ ...tranche, spread: tranche.spread * (1 + 0.02 * step) })),
});

const threeDays = [date, '2007-03-29', '2007-03-30'].map(onDay);

const { spreads, prices } = simulatedPanels({ days: 140, names: 4 });
const lastDay = { ...quotes, date: spreads.dates.at(-1) };
const losses = { dates: spreads.dates, series: [{ name: 'All', values: Float64Array.from(spreads.dates, () => 0.6) }] };
const cohorts = simulatedCohorts({ years: 12, obligors: 300 }).filter(
  ({ group }, _, all) => group === all[0].group || group === all.at(-1).group,
);
const equity = simulatedFirms({ years: 6, names: 40 });
const dated = {
  ...market,
  pools: [{ names, date, index: 'Mine', others: [{ names, date: '2007-01-02', index: 'Mine' }] }],
  curves: [{ curve, date, currency: 'EUR' }],
  defaults: [{ index: 'Mine', date: '2007-06-01', name: 'Late', recovery: 0.3, weight: 0.01 }],
};
const bytes = new TextEncoder().encode('attach,detach,upfront,spread\n0,3,24,500\n3,6,0,81\n');

export const CALLS = {
  afterDefaults: [[threeDays, dated]],
  readFile: [
    [
      { name: 'quotes.csv', bytes },
      {
        kind: 'quotes',
        date,
        index: 'Mine',
        tenor: '5Y',
        indexSpread: 0.004,
        coupon: 0.05,
        upfronts: 1,
        units: { spread: 'bp' },
        columns: { spread: 'spread' },
        encoding: 'utf-8',
        decimal: 'point',
        dateOrder: 'dmy',
        table: 1,
        headerRows: [1],
        block: { firstRow: 1, lastRow: 3, firstColumn: 1, lastColumn: 4 },
        accept: ['rest'],
        indices: [family],
      },
      { Other: { kind: 'pool' } },
    ],
  ],
  priceCds: [
    [{ ...assumptions, date, maturity: '2012-06-20', coupon: 0.01, spread: 0.02 }],
    [{ date, tenor: '5Y', coupon: 0.01, upfront: 0.02, rates: curve }],
    [{ date, tenor: '5Y', coupon: 0.01, spread: 0.02, rates: factors }],
  ],
  impliedSkew: [
    [detailed, { ...market, method: 'par', flatIndex: false }],
    [quotes, { rates: 0.03, method: 'loss', pool: { names }, largePool: false, stochasticRecovery: false }],
  ],
  impliedCopula: [
    [quotes, { ...calibration, tranches, coupon: 0.01, insideBidOffer: true, equalNames: true, sensitivities: false }],
    [
      quotes,
      {
        ...calibration,
        recovery: 0.4,
        bespoke: { pool: { count: 8, spread: 0.02 }, scaled: true, diversification: 1.1, tenor: '1Y', otherTenors: [] },
      },
    ],
  ],
  jointCopula: [
    [
      [quotes],
      {
        ...jointFit,
        tranches,
        coupon: 0.01,
        insideBidOffer: true,
        equalNames: true,
        sensitivities: true,
        byName: true,
        deal: { maturity: '2008-03-20', pool: { names } },
      },
    ],
    [
      [quotes],
      { ...jointFit, recovery: 0.4, coupon: 'par', deal: { tenor: '1Y', start: '6M', second, view: tenorView } },
    ],
  ],
  priceTranches: [
    [
      {
        ...jointFit,
        quotes,
        tranches,
        model: 'joint',
        insideBidOffer: false,
        start: '2007-09-20',
        second,
        view: tenorView,
      },
    ],
    [{ ...own, tranches, correlation: 0.3, coupon: 0.01, degrees: { factor: 5, own: Infinity } }],
    [{ ...own, tranches, correlation: 0.3, coupon: 'par', pool: { names: [...names, byUpfront] }, indexSpread: 0.01 }],
    [
      {
        ...market,
        quotes,
        tranches,
        model: 'skew',
        mapping: 'lp',
        interpolation: 'linear',
        pool: { count: 8, hazard: 0.02 },
        indexPool: { count: 10 },
      },
    ],
  ],
  priceBasket: [[{ ...own, correlation: 0.3, ranks: 2 }]],
  dealRisk: [[{ ...own, attach: 0.1, detach: 0.3, correlation: 0.3, coupon: 0.01, notional: 1e7 }]],
  simulateTranches: [
    [{ ...run, joint: { quotes: [quotes], options: jointFit, tenor: '1Y', view: tenorView } }],
    [{ ...own, ...run, structure: { correlation: 0.3 }, sampling: 'antithetic', kernel: 'plain' }],
    [{ ...own, ...run, structure: { sectors: { within: 0.3, between: 0.1, count: 2 } } }],
    [{ ...pair, structure: { matrix: { names: ['A', 'B'], rows }, factors: 1 } }],
    [{ ...pair, structure: { loadings: [[0.5], [0.4]] } }],
    [{ ...run, implied: { quotes, calibration, view: { hazards: [0.005, 0.05], weights: [0.8, 0.2] } } }],
  ],
  simulateCdoSquared: [
    [{ ...run, quotes, calibration, children: { count: 2, names: 8, overlap: 0.5 }, childTranches: ladder(0, 20) }],
    [{ ...run, quotes, calibration, children: [{ name: 'A', members: ['a', 'b'], attach: 0, detach: 0.5 }] }],
  ],
  fitGarch: [
    [
      Array.from(prices.series[0].values.subarray(1), (price, day) => Math.log(price / prices.series[0].values[day])),
      { hasMean: true },
    ],
  ],
  panelDynamics: [
    [
      spreads,
      {
        ...assumptions,
        kind: 'cds',
        tenor: '5Y',
        logDifferences: true,
        window: 20,
        horizon: 5,
        likelihood: 'robust',
        stationary: true,
        asIs: false,
        excludeNames: [spreads.series[3].name],
        excludeDates: [{ from: spreads.dates[9], to: spreads.dates[10] }],
      },
    ],
    [prices, { kind: 'prices' }],
  ],
  correlationPremium: [
    [
      spreads,
      [lastDay],
      {
        ...assumptions,
        window: 60,
        estimator: 'probit',
        spreadTenor: '5Y',
        clean: false,
        tranches: ladder(0, 10),
        names: 10,
        variants: ['baseline'],
        factors: 1,
        paths: 2048,
        seed: 2,
        neweyWest: true,
        lossData: { panel: losses, holds: 'losses' },
      },
    ],
  ],
  skewHistory: [[threeDays, { ...dated, method: 'par' }]],
  mappingBacktest: [
    [
      [quotes, { ...quotes, tenor: '2Y' }],
      { ...market, from: '1Y', across: 'tenor', interpolation: 'linear', mostDates: 1 },
    ],
  ],
  hedgeTest: [[threeDays.slice(0, 2), market]],
  stressBook: [
    [
      [{ id: 'A', date, index: 'Mine', tenor: '1Y', ...ladder(0, 10)[0], notional: -1e6, coupon: 0.05, upfront: 0.1 }],
      threeDays.slice(0, 2),
      {
        stress: { spreads: 0.5, correlations: -0.05, widest: { count: 1, recovery: 0.2 } },
        history: true,
        confidence: 0.9,
      },
    ],
  ],
  valueBook: [
    [
      [
        { id: 'A', date, index: 'Mine', tenor: '1Y', ...ladder(0, 10)[0], notional: -1e6, coupon: 0.05, upfront: 0.1 },
        { id: 'B', date, index: 'Mine', maturity: '2008-03-20', ...tranches[0], pool: 'own', notional: 2e6 },
      ],
      threeDays.slice(0, 2),
      { ...market, date: '2007-03-29', model: 'skew', mapping: 'dp', range: false, tradePools: { own: { names } } },
    ],
  ],
  correlationComovement: [
    [
      [{ name: 'CDS', panel: spreads, options: { kind: 'cds' } }],
      spreads.dates.slice(-5).map(onDay),
      { ...market, indexNames: 10 },
    ],
  ],
  bestTrade: [
    [
      [quotes],
      { ...market, view: 'index unchanged', budget: 1e6, limit: 1e7, confidence: 0.95, cost: 0.01, locks: ['0-10'] },
    ],
  ],
  equityCorrelations: [
    [
      equity.prices,
      {
        firms: equity.firms,
        lows: equity.prices,
        barrier: 0.8,
        barriers: [0.5],
        horizon: 1,
        frequency: 'quarter',
        subset: 'all',
        vanished: 'survivor',
        excludeNames: [equity.firms[0].name],
        estimator: 'jpd',
      },
    ],
  ],
  defaultCorrelations: [
    [cohorts, { estimator: 'jpd', weights: 'size', withoutReplacement: true }],
    [
      cohorts.map(({ year, group, obligors, defaults }) => ({ year, group, rate: defaults / obligors })),
      { estimator: 'asymptotic', knownThresholds: true },
    ],
  ],
};

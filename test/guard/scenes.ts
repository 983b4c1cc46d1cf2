// The states in which the release's pins were made. Each is a board, on which every part of every route is pinned.

const tabs = (screen, paths) => paths.split(' ').map((path) => `${screen}/${path}`);
const EUROPE = 'Simulated Europe';
const EARLIER = { selected: `${EUROPE} 5Y 2031-07-30` };
const HIGH_YIELD = 'Simulated CDX HY S55 5Y';

const hazards = [0.001, 0.003, 0.006, 0.012, 0.03, 0.1];
const view = (weights, more) => ({ tenor: '5Y', date: '2031-07-30', hazards, weights, ...more });
const market = [0.3, 0.35, 0.2, 0.1, 0.04, 0.01];

/** Views as a tilt and as a distribution, kept views, locks on two tenors, and a trade not yet booked. */
export const desksOf = (europe, iTraxx) => [
  {
    index: europe,
    view: view([0.25, 0.33, 0.22, 0.13, 0.055, 0.015], { market, timing: 1 }),
    kept: [{ name: 'Bearish', view: view([0.2, 0.3, 0.25, 0.15, 0.07, 0.03]) }],
    roll: 'tilt',
    locks: ['5Y 3–6%', '7Y 0–3%'],
    ticket: [],
  },
  {
    index: iTraxx,
    view: view([0.35, 0.35, 0.2, 0.07, 0.025, 0.005], { date: '2006-11-01', market }),
    kept: [],
    roll: 'distribution',
    locks: ['5Y 0–3%'],
    ticket: [
      { quote: '5Y 3–6%', notional: -1e7 },
      { quote: '5Y 6–9%', notional: 2e7 },
    ],
  },
];

const deal = (more) => ({ deal: { attach: 0.04, detach: 0.08, coupon: 0.01, notional: -1e7, ...more } });
const FEW_PATHS = { simulation: { paths: 2048 }, cdoSquared: { count: 3, names: 30 } };
const simulation = (more) => ({ simulation: { paths: 2048, ...more } });
const ONE_TENOR = { implied: { joint: false, scenarios: 40 } };
const IMPLIED = tabs('implied', 'view surface prices tranchelets dates');
const PRICE = tabs('price', 'deal models risk arbitrage baskets');
const BOOK = tabs('book', 'trades profit risk stress');
const LESSONS =
  'tranches losses two-correlations scenarios interpolation may-2005 overlap measuring tenors hedging exhibits';

/**
 * `state` is laid over the workspace, which is on Simulated Europe's newest 5Y quotes, so that pins follow.
 * With `isAlsoKept`, each pin has a twin that keeps its date. `fault` says why 0.2's board may not show what was pinned.
 */
export const SCENES = [
  { name: 'skew', routes: ['skew'] },
  { name: 'book', routes: BOOK },
  { name: 'price', routes: PRICE, state: deal({}) },
  { name: 'implied', routes: IMPLIED, state: { implied: { scenarios: 40 } }, hasViews: true },
  { name: 'simulate', routes: tabs('simulate', 'pool cdo2'), state: FEW_PATHS },
  {
    name: 'history',
    routes: tabs('history', 'bases quotes statistics regressions backtest hedges'),
    state: { screens: { history: { plan: { from: '5Y', interpolation: 'spline', mostDates: 2 } } } },
    isAlsoKept: true,
  },
  {
    name: 'dynamics',
    routes: tabs('dynamics', 'paths spreads names'),
    state: { dynamics: { cds: 'spreads.csv', equity: 'prices.csv' } },
    isAlsoKept: true,
  },
  {
    name: 'premium',
    routes: tabs('premium', 'days deco names variants all'),
    state: { premium: { paths: 2048 }, dynamics: { equity: 'prices.csv' } },
    isAlsoKept: true,
  },
  {
    name: 'events-counts',
    routes: tabs('events', 'estimates intervals bias'),
    state: { events: { source: 'counts.csv', draws: 20 } },
    isAlsoKept: true,
  },
  {
    name: 'events-prices',
    routes: tabs('events', 'barriers quality instruments credit hybrid'),
    state: { events: { source: 'firm-prices.csv', barrier: 0.5 }, hybrid: { paths: 2048, contracts: 30 } },
    isAlsoKept: true,
  },
  { name: 'learn', routes: tabs('learn', LESSONS), isAlsoKept: true },
  { name: 'data', routes: ['data'], isAlsoKept: true },
  { name: 'data-quotes', routes: ['data'], showsQuotes: true, isAlsoKept: true },
  {
    name: 'premium-weekly',
    routes: ['premium/regressions'],
    state: { selected: 'Simulated weekly 7Y 2031-08-01', premium: { paths: 2048, window: 60 } },
    isAlsoKept: true,
  },

  {
    name: 'skew-kept',
    routes: ['skew'],
    state: { ...EARLIER, overlays: [`${EUROPE} 10Y 2031-07-30`], settings: { method: 'loss', curve: 'curve.csv' } },
  },
  {
    name: 'book-kept',
    routes: BOOK,
    state: { ...EARLIER, screens: { book: { date: '2031-07-30' }, 'book/stress': { spread: 0.2, correlation: 0.05 } } },
  },
  { name: 'price-kept', routes: PRICE, state: { ...EARLIER, ...deal({ model: 'joint' }) } },
  { name: 'implied-kept', routes: IMPLIED, state: { ...EARLIER, ...ONE_TENOR } },
  {
    name: 'simulate-kept',
    routes: tabs('simulate', 'pool cdo2'),
    state: { ...EARLIER, ...FEW_PATHS, ...simulation({ model: 'joint' }) },
  },

  {
    name: 'price-flat',
    routes: ['price/deal'],
    state: deal({ model: 'flat', correlation: 0.3, names: 80, spread: 0.006 }),
  },
  {
    name: 'price-bespoke',
    routes: tabs('price', 'deal risk'),
    state: {
      ...deal({ pool: 'bespoke.csv', maturity: '2037-06-20' }),
      settings: { mapping: 'pm', interpolation: 'linear' },
    },
  },
  { name: 'price-view', routes: ['price/deal'], state: deal({ model: 'view:Bearish', start: '1Y' }), hasViews: true },
  {
    name: 'price-after-default',
    routes: tabs('price', 'deal risk'),
    state: { selected: `${HIGH_YIELD} 2031-02-11`, ...deal({ attach: 0.1, detach: 0.2, coupon: 0.05 }) },
  },
  {
    name: 'book-after-default',
    routes: tabs('book', 'trades profit risk'),
    state: { ...EARLIER, screens: { book: { date: '2031-02-11' } } },
  },
  { name: 'book-view', routes: ['book/trades'], state: { screens: { book: { model: 'view' } } }, hasViews: true },
  {
    name: 'simulate-view',
    routes: ['simulate/pool'],
    state: simulation({ model: 'view', view: 'Bearish' }),
    hasViews: true,
  },
  { name: 'history-10y', routes: ['history/bases'], state: { selected: `${EUROPE} 10Y 2031-08-01` } },

  {
    name: 'implied-ticket',
    routes: ['implied/view'],
    state: { selected: 'iTraxx S6 5Y 2006-11-01', ...ONE_TENOR },
    hasViews: true,
    fault: 'A pin on one sample follows to another.',
  },
  {
    name: 'skew-sample',
    routes: ['skew'],
    state: { selected: 'iTraxx 5Y 2005-08-30', settings: { conventions: 'textbook' } },
    fault: 'A pin on one sample follows to another.',
  },
  {
    name: 'skew-since',
    routes: ['skew'],
    state: { since: '2031-07-29' },
    fault: 'A pin that follows loses the date that moves are measured from.',
  },
  {
    name: 'book-one-day',
    routes: ['book/profit'],
    state: { screens: { book: { date: '2031-07-30' } } },
    fault: 'A pin of an earlier day of the book shows the newest.',
  },
  {
    name: 'skew-recovery',
    routes: ['skew'],
    recovery: 0.2,
    fault: 'The recovery was 20% when this was pinned. Format 2 does not store that, so no migration can restore it.',
  },

  {
    name: 'link',
    routes: ['skew', 'implied/view', 'price/deal', 'book/trades'],
    state: { ...ONE_TENOR, ...deal({}) },
    hasViews: true,
    isLinked: true,
  },
];

import { marketWith, PANELS, PRICES, QUOTES, SPREADS } from '../panels.ts';

export default [
  {
    workspace: marketWith(QUOTES.slice(-5), [SPREADS, PRICES]),
    parameters: { namesLeftOut: [PANELS.prices.series[0].name], shownPanel: 'Equity', window: 20, horizon: 5 },
  },
];

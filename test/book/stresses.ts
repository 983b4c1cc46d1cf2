// Simulated markets for the tests of what would hurt a book.
import { stressBook } from '../../src/index.ts';
import { tabulate } from '../../src/math/arrays.ts';
import { EUROPE, moved, trade } from './books.ts';

export const RATES = { rates: 0.03 };
export const TODAY = moved(EUROPE, 0);

/** 5Y and 10Y, with the equity alone. */
export const CURVE = [
  { ...TODAY, maturity: undefined, tranches: TODAY.tranches.slice(0, 1) },
  {
    ...TODAY,
    maturity: undefined,
    tenor: '10Y',
    indexSpread: 0.009,
    tranches: [{ ...TODAY.tranches[0], upfront: 0.55 }],
  },
];

/** Few enough to be quick, from 25 to 120 bp. The widest five are the autos. */
export const MEMBERS = tabulate(20, (at) => ({
  name: `Firm ${at}`,
  sector: at < 15 ? 'Banks' : 'Autos',
  spreads: { '5Y': 0.0025 + 0.0005 * at },
}));

export const ON_MEMBERS = { ...RATES, indexNames: MEMBERS.length, pools: [{ names: MEMBERS }] };

export const SMALL = {
  ...TODAY,
  indexSpread: 0.0065,
  tranches: [
    { attach: 0, detach: 0.06, upfront: 0.26, spread: 0.01 },
    { attach: 0.06, detach: 0.15, upfront: 0.025, spread: 0.01 },
  ],
};

export const smallTrade = (id, changes) => trade(id, { detach: 0.06, ...changes });

export const profitsUnder = async (trades, sets, options) =>
  (await stressBook(trades, sets, options)).trades.map(({ profit }) => profit);

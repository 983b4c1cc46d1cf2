// A desk with small pools, on which Price and Book are quick.
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import { curveFile, dateOf, deskWith, setOn } from './desk.ts';

const NAMES = 25;

/** Two tranches, which any model can meet. */
export function smallSetOn(day, more) {
  const set = setOn(day, { currency: 'EUR', tenor: '2Y', ...more });
  const swing = 1 + 0.02 * day;
  const tranches = [
    { attach: 0, detach: 0.05, upfront: 0, spread: 0.05 * swing },
    { attach: 0.05, detach: 0.15, upfront: 0, spread: 0.005 * swing },
  ];
  return { ...set, maturity: undefined, indexSpread: 0.0032 * swing, tranches };
}

export const BESPOKE = {
  name: 'bespoke.csv',
  data: {
    kind: 'pool',
    names: Array.from({ length: 8 }, (_, i) => ({ name: `N${i}`, spreads: { '5Y': 0.004 + 0.001 * i } })),
  },
};

export const tradeOf = (id, more) => ({
  id,
  date: dateOf(1),
  index: 'Desk',
  tenor: '2Y',
  attach: 0.03,
  detach: 0.08,
  notional: -1e7,
  coupon: 0.01,
  upfront: 0,
  ...more,
});

export const smallDesk = (sets, selected, more) =>
  deskWith(sets, selected, {
    files: [curveFile('curve.csv', 0.03, dateOf(1)), BESPOKE],
    overrides: ['Desk', 'Twin'].map((index) => ({ index, names: NAMES })),
    ...more,
  });

export const JOINT = { marking: { ...EMPTY_WORKSPACE.marking, model: 'joint' } };

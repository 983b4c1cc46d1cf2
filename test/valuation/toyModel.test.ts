// The recipe in docs/architecture.md, followed: a model in one file reaches the price, the book and the command line.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { holdingRisk } from '../../src/book/risk.ts';
import { stressBook } from '../../src/book/stress.ts';
import { mixtureScenarios } from '../../src/copulas/mixture.ts';
import { MODELS } from '../../src/models/registry.ts';
import { scenarioModel } from '../../src/models/scenarioModel.ts';
import { priceTranches } from '../../src/valuation/price.ts';
import { dateAt } from '../book/books.ts';
import { tranchelab } from '../cli/run.ts';
import { expectNear } from '../helpers.ts';
import { bookUnder, dealOf, quotes, TENORS } from './markets.ts';

/** Names default independently, or with a chance of `crisis` nearly together. */
const calmOrCrisis = (crisis) => (market) =>
  mixtureScenarios(market, [
    { correlation: 0, probability: 1 - crisis },
    { correlation: 0.9, probability: crisis },
  ]);

const toy = {
  name: 'toy',
  title: 'Calm or crisis',
  options: [],
  fit: () => ({
    on: ({ market }) => scenarioModel(market, calmOrCrisis(0.3), [calmOrCrisis(0.31)]),
    reshapings: [{}],
    meetsQuotes: false,
    setsRecovery: false,
    remarks: [],
  }),
};

beforeAll(() => void MODELS.push(toy));
afterAll(() => void MODELS.splice(MODELS.indexOf(toy), 1));

const TRADE = {
  id: 'T',
  date: dateAt(0),
  index: 'iTraxx',
  maturity: TENORS['5Y'],
  notional: 1e7,
  coupon: 0.01,
  upfront: 0,
};

test('a toy model values, hedges, stresses and explains a book', () => {
  const trades = [
    { ...TRADE, id: 'quoted', attach: 0, detach: 0.06 },
    { ...TRADE, attach: 0.04, detach: 0.1 },
  ];
  const { positions, live } = bookUnder('toy', trades, quotes());
  expectNear(positions[0].mark, quotes()[1].tranches[0].upfront, { abs: 1e-12 });
  expectNear(positions[1].mark, priceTranches(dealOf(trades[1], quotes(), 'toy')).tranches[0].upfront, { abs: 1e-12 });
  expect(Math.abs(positions[1].mark - bookUnder('skew', trades, quotes()).positions[1].mark)).toBeGreaterThan(1e-4);

  const risk = holdingRisk(live[0]);
  expect(risk.hedges.index[0].notional).toBeLessThan(-2e7);
  const [, stressed] = stressBook({ book: live[0], stress: { spreads: 0.1 } }).profits;
  const { parts } = bookUnder('toy', trades, [...quotes(), ...quotes({ day: 1, widening: 1.1 })]).positions[1];
  expectNear(stressed, 11 * risk.trades[1].spread01, { rel: 0.05 });
  expectNear(parts.spread, stressed, { rel: 0.02 });
});

test('it is a choice of --model', async () => {
  const run = await tranchelab(
    'price --quotes public/samples/itraxx-2006-11-01.csv --tranches 4-8 --model toy --json --workers 1',
  );
  expect(run.json().assumptions).toContain('Calm or crisis');
});

import { expect, test } from 'vitest';
import { stressBook, valueBook } from '../../src/index.ts';
import { sum } from '../../src/math/arrays.ts';
import { expectNear } from '../helpers.ts';
import { FULL } from '../tiers.ts';
import { dateAt, EUROPE, moved, trade } from './books.ts';
import { ON_MEMBERS, profitsUnder, RATES, SMALL, smallTrade, TODAY } from './stresses.ts';

const cashOf = async (trades, sets, options) =>
  (await stressBook(trades, sets, { ...options, cashFlows: true })).cashFlows;

test('coupons fall on the standard dates, and the buyer is refunded what had accrued', async () => {
  const { due, paid } = await cashOf([trade('equity')], [TODAY], RATES);
  // From 20 March to 20 June is 92 days, of which 13 had run by the day after the trade. 20 September is a Saturday.
  expect(paid.map(({ kind }) => kind)).toEqual(['upfront', 'accrued']);
  expectNear([paid[0].amount, paid[1].amount, due[0].coupons], [-2.5e6, (1e5 * 13) / 360, (-1e5 * 92) / 360], {
    abs: 1e-6,
  });
  expect([due.length, due[1].date, due.at(-1).date]).toEqual([19, '2025-09-22', '2029-12-20']);
});

for (const model of ['skew', 'gaussian', 'joint'])
  test(
    `with no interest, the expected flows are the value with its accrued, under ${model}`,
    model === 'skew' ? {} : FULL,
    async () => {
      const trades = [
        smallTrade('equity'),
        smallTrade('thin', { attach: 0.04, detach: 0.12, maturity: '2028-06-20' }),
        smallTrade('index', { detach: 1, notional: -1e7 }),
        smallTrade('name', { detach: 1, name: 'Firm 7', coupon: 0 }),
      ];
      const options = { ...ON_MEMBERS, rates: 0, model };
      expectNear(
        (await cashOf(trades, [SMALL], options)).trades.map((own) => own.expectedCoupons + own.expectedDefaultPayments),
        (await valueBook(trades, [SMALL], options)).trades.map(({ value, accrued }) => value + accrued),
        { abs: 1 },
      );
    },
  );

/** Series 42 has a default in its first quarter. Series 41 is never quoted, so its trade is a proxy. */
function lifeOfABook() {
  const sets = [moved(EUROPE, 0), moved(EUROPE, 100, 0.1)];
  const trades = [
    trade('equity', { notional: -1e7 }),
    trade('index', { detach: 1, upfront: undefined }),
    trade('part', { notional: -1e7, partialUnwinds: [{ date: dateAt(90), upfront: 0.24, notional: 4e6 }] }),
    trade('own', { notional: -1e7, marks: [{ date: dateAt(100), upfront: 0.4 }] }),
    trade('proxy', { series: 41, maturity: '2029-06-20' }),
    trade('ended', { unwind: { date: dateAt(50), upfront: 0.3 } }),
    trade('matured', { maturity: '2025-06-20', detach: 1, upfront: 0 }),
  ];
  const defaults = [{ index: 'iTraxx', series: 42, date: dateAt(30), name: 'Acme', recovery: 0.25 }];
  return { sets, trades, options: { ...RATES, defaults } };
}

test('what has been paid, the value and the accrued add up to the profit, through defaults and unwinds', async () => {
  const { sets, trades, options } = lifeOfABook();
  const book = await valueBook(trades, sets, options);
  const cash = await cashOf(trades, sets, options);
  expectNear(
    book.trades.map(({ value, accrued }, at) => cash.trades[at].paid + value + accrued),
    book.trades.map(({ profit }) => profit),
    { abs: 1e-6 },
  );
  // The default took 0.6% of the pool, which is a fifth of the equity.
  const [onDefault] = cash.paid.filter(({ kind }) => kind === 'default');
  expectNear([onDefault.trades[0].amount, onDefault.amount], [-2e6, sum(book.defaults.map(({ payment }) => payment))], {
    abs: 1e-6,
  });
  const [equity, , part, own, , ended] = cash.trades;
  expectNear(
    [part.coupons, own.expectedDefaultPayments, ended.coupons],
    [0.6 * equity.coupons, equity.expectedDefaultPayments, 0],
    { abs: 1e-6 },
  );
});

test('a partly unwound, an own-marked and a proxy trade are stressed on what is left of them, as their risk is', async () => {
  const { sets, trades, options } = lifeOfABook();
  const book = await valueBook(trades, sets, options);
  expect(book.trades.map(({ source }) => source).slice(2, 5)).toEqual(['quote', 'own', 'proxy']);
  const under = (stress) => profitsUnder(trades, sets, { ...options, stress });
  const isRisk = async (stress, riskOf) => expectNear(await under(stress), book.trades.map(riskOf), { rel: 5e-3 });
  await isRisk({ spreads: 1e-6 / sets[1].indexSpread }, ({ spread01 = 0 }) => spread01 / 100);
  await isRisk({ widest: { count: 1 } }, ({ names }) => names?.[0].jumpToDefault ?? 0);
  await isRisk({ days: 1 }, ({ theta = 0, carry = 0 }) => theta + carry);
  const [equity, , part, own] = await under({ spreads: 0.5, correlations: -0.05, days: 30 });
  expectNear([part, own], [0.6 * equity, equity], { rel: 1e-9 });

  // Series 42 has 2.4% of its equity left, which five more defaults take. Series 41 has all 3%.
  const ladder = await stressBook(trades, sets, { ...options, ladder: true });
  expect([0, 4].map((at) => ladder.trades[at].wipedOutAt)).toEqual([5, 7]);
});

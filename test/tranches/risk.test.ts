import { describe, expect, test } from 'vitest';
import { dealRisk, priceTranches } from '../../src/index.ts';
import { sum } from '../../src/math/arrays.ts';
import { CORRELATION_MOVES, SPREAD_MOVES, totalOfDeals } from '../../src/valuation/dealRisk.ts';
import { expectNear, ITRAXX, ladder, TEXTBOOK, unequalNames } from '../helpers.ts';

test('every sensitivity agrees with pricing again on moved inputs', () => {
  const deal = {
    conventions: 'market',
    rates: 0.03,
    date: '2012-05-09',
    maturity: '2017-06-20',
    indexSpread: 0.009,
    correlation: 0.35,
    coupon: 0.01,
    pool: { names: unequalNames(40) },
  };
  const [tranche] = ladder(5, 9);
  const valueWith = (change) => -2e6 * priceTranches({ ...deal, ...change, tranches: [tranche] }).tranches[0].upfront;
  const changeWith = (change) => valueWith(change) - valueWith({});
  const risk = dealRisk({ ...deal, ...tranche, notional: -2e6 });
  const [down, up] = [0.0089, 0.0091].map((indexSpread) => changeWith({ indexSpread }));
  expectNear(
    [risk.value, risk.spread01, risk.gamma, risk.correlation01, risk.recovery01, risk.rate01, risk.theta, risk.carry],
    [
      valueWith({}),
      (up - down) / 2,
      up + down,
      changeWith({ correlation: 0.36 }),
      changeWith({ recovery: 0.41 }),
      changeWith({ rates: 0.0301 }),
      changeWith({ date: '2012-05-10' }),
      2e4 / 360,
    ],
    { rel: 1e-4 },
  );
  expectNear(
    risk.profit[CORRELATION_MOVES.indexOf(-0.1)][SPREAD_MOVES.indexOf(0.5)],
    changeWith({ indexSpread: 0.0135, correlation: 0.25 }),
    { rel: 1e-6 },
  );
  const [small, still] = [SPREAD_MOVES.indexOf(0.1), CORRELATION_MOVES.indexOf(0)];
  expect(Math.abs(risk.hedgedProfit[still][small])).toBeLessThan(Math.abs(risk.profit[still][small]) / 30);
});

describe('off the skew', () => {
  const structure = ladder(0, 3, 6, 9, 12, 22, 100);
  const risks = structure.map((tranche) =>
    dealRisk({
      ...TEXTBOOK,
      quotes: ITRAXX,
      ...tranche,
      coupon: ITRAXX.indexSpread,
      notional: tranche.detach - tranche.attach,
    }),
  );

  test("deltas weighted by width add up to the index's, and the whole structure has no correlation risk", () => {
    expectNear(sum(risks.map(({ delta, notional }) => delta * notional)), 1, { abs: 1e-7 });
    const book = totalOfDeals(risks);
    expectNear(
      [book.correlation01, ...book.correlationByStrike.map(({ change }) => change), book.value],
      [0, 0, 0, 0, 0, 0, 0],
      { abs: 1e-8 },
    );
    expectNear(book.names[0].jumpToDefault, 0.6 / 125, { rel: 1e-6 });
  });

  test('a quoted tranche feels only the correlations at its own strikes', () => {
    expect(risks[2].correlationByStrike.map(({ change }) => Math.sign(Math.round(change * 1e9)) + 0)).toEqual([
      0, 1, -1, 0, 0,
    ]);
  });
});

test("deltas are within a quarter of the dealers' in table 4.1", () => {
  const tranches = ladder(0, 3, 6).map((tranche, i) => ({
    ...tranche,
    upfront: [0.1175, 0][i],
    spread: [0.05, 0.0054625][i],
    delta: [25.5, 5][i],
  }));
  const quotes = { date: '2006-11-01', index: 'iTraxx', tenor: '5Y', indexSpread: 0.0024, tranches };
  const risks = tranches.map(({ attach, detach, spread }) =>
    dealRisk({ rates: 0.04, quotes, attach, detach, coupon: spread }),
  );
  expectNear(
    risks.map(({ delta }) => delta),
    risks.map(({ dealerDelta }) => dealerDelta),
    { rel: 0.25 },
  );
});

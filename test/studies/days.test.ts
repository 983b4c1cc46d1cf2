import { describe, expect, test } from 'vitest';
import { marketOfQuotes } from '../../src/market/market.ts';
import { modelLevel, styleOf } from '../../src/market/quotes.ts';
import { textsOf } from '../../src/market/remarks.ts';
import { baseHistory } from '../../src/studies/history.ts';
import { dayMove } from '../../src/studies/move.ts';
import { oddDays } from '../../src/studies/oddDays.ts';
import { simulatedHighYield } from '../../src/studies/simulatedHighYield.ts';
import { impliedIndexLevel } from '../../src/tranches/indexLevel.ts';
import { correlationModel } from '../../src/tranches/model.ts';
import { impliedSkew } from '../../src/tranches/skew.ts';
import { legsOffSkew } from '../../src/tranches/skewCurve.ts';
import { expectNear, HIGH_YIELD, ITRAXX, ITRAXX_2025, withQuote } from '../helpers.ts';

/** The set quoted off a known skew. */
function quotedAt(set, shift = 0) {
  const legs = legsOffSkew(
    correlationModel(marketOfQuotes(set, {})),
    (strike) => Math.min(0.45 + 2 * strike, 0.9) + shift,
    set.tranches,
  );
  return {
    ...set,
    tranches: set.tranches.map((quote, i) => ({ ...quote, [styleOf(quote)]: modelLevel(quote, legs[i]) })),
  };
}
const moveBetween = (before, after) =>
  dayMove({ before: { set: before, options: {} }, after: { set: after, options: {} } });

describe('a move', () => {
  const before = quotedAt(ITRAXX_2025);

  test('in the index alone is all explained by it', () => {
    for (const { quote, parts } of moveBetween(before, quotedAt({ ...ITRAXX_2025, indexSpread: 0.0065 })).tranches)
      expectNear([parts.index, parts.market, parts.rest], [quote.after - quote.before, 0, 0], { abs: 1e-6 });
  });

  test('in correlation alone is none of it, and the parts always add up', () => {
    const [equity] = moveBetween(before, quotedAt(ITRAXX_2025, 0.03)).tranches;
    expectNear([equity.parts.index, equity.base.after - equity.base.before], [0, 0.03], { abs: 1e-6 });
    const later = quotedAt({ ...ITRAXX_2025, date: '2025-05-02', indexSpread: 0.005, factor: 0.992 }, -0.02);
    for (const { quote, parts } of moveBetween(before, later).tranches)
      expectNear(parts.index + parts.market + parts.rest, quote.after - quote.before, { abs: 1e-12 });
  });

  test('is none where a tranche only changes from a spread to an upfront', () => {
    const restyled = quotedAt(withQuote(ITRAXX_2025, 2, { upfront: 0.01, spread: 0.03 }));
    const { tranches, remarks } = moveBetween(before, restyled);
    expectNear(tranches[2].quote.before, tranches[2].quote.after, { abs: 1e-6 });
    expect(textsOf(remarks)).toEqual([expect.stringMatching(/6–12% had another style of quote or coupon/)]);
  });
});

describe('the index level', () => {
  test('is recovered from tranches that cover the pool', () => {
    const level = impliedIndexLevel({ ...quotedAt(ITRAXX_2025), indexSpread: undefined }, {});
    expectNear(level.indexSpread, 0.0058, { abs: 1e-6 });
    expect(level.summary).not.toContain('guess');
  });

  test('is offered as a guess where the top is not quoted, and not at all across a gap', () => {
    const bare = { ...ITRAXX, indexSpread: undefined };
    expectNear(impliedIndexLevel(bare, {}).indexSpread, ITRAXX.indexSpread, { rel: 0.1 });
    expect(() => impliedSkew(bare)).toThrow(/add up to an index at 3\d.*That is a guess/);
    expect(impliedIndexLevel({ ...bare, tranches: bare.tranches.toSpliced(1, 1) }, {})).toBeUndefined();
  });

  test.each([[{ ...ITRAXX, indexSpread: 0.0025 }], [{ ...HIGH_YIELD, indexSpread: undefined, indexUpfront: -0.12 }]])(
    'that is named for an unsolved tranche does solve it',
    (set) => {
      const { tranches } = impliedSkew(set);
      const at = tranches.findIndex(({ solvesAt }) => solvesAt);
      expect(tranches[at]).toMatchObject({
        status: 'no-solution',
        reason: expect.stringContaining('It has one with the index at'),
      });
      expect(impliedSkew({ ...set, ...tranches[at].solvesAt }).tranches[at].status).toBe('solved');
    },
  );

  test("when live moves quotes by the dealer's delta, or else as repricing would", () => {
    const set = quotedAt(ITRAXX_2025);
    const { live, tranches } = impliedSkew({ ...set, live: { indexSpread: 0.00585 } });
    expect(tranches).toEqual(impliedSkew(set).tranches);
    const repriced = quotedAt({ ...set, indexSpread: 0.00585 }).tranches;
    expectNear(
      live.map(({ quote }) => quote[styleOf(quote)]),
      repriced.map((quote) => quote[styleOf(quote)]),
      { rel: 0.002 },
    );
    const run = {
      ...withQuote(HIGH_YIELD, 0, { delta: 3.1 }),
      indexSpread: undefined,
      indexUpfront: -0.071,
      live: { indexUpfront: -0.075 },
    };
    expectNear(impliedSkew(run).live[0].quote.upfront, 0.475 - 3.1 * 0.004, { abs: 1e-9 });
  });
});

describe('odd days', () => {
  const sets = simulatedHighYield();
  const solved = (all) => baseHistory(all.map((set) => ({ set, options: {} })));
  const flagged = (all) =>
    Object.fromEntries(oddDays(all, solved(all)).map(({ date, remarks }) => [date, textsOf(remarks).join(' ')]));

  test('the simulated high-yield index has none, and its skew is smooth through the default', () => {
    expect(flagged(sets)).toEqual({});
    const equity = solved(sets).map(({ bases }) => bases[0].base);
    expect(sets.filter(({ factor }) => factor < 1)).toHaveLength(16);
    expectNear(equity.slice(1), equity.slice(0, -1), { abs: 0.012 });
  });

  test('a bad print and a stale day are flagged, and their neighbours are not', () => {
    const spoiled = sets
      .with(8, withQuote(sets[8], 0, { upfront: sets[8].tranches[0].upfront - 0.06, bid: undefined, offer: undefined }))
      .with(30, { ...sets[29], date: sets[30].date });
    expect(flagged(spoiled)).toEqual({
      [sets[8].date]: expect.stringContaining('bad print'),
      [sets[30].date]: expect.stringContaining('Stale'),
    });
  });
});

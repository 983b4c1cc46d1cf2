import fc from 'fast-check';
import { expect, test } from 'vitest';
import { impliedSkew, priceTranches } from '../../src/index.ts';
import { EXHIBIT_5 } from '../../src/studies/hullWhite.ts';
import { expectNear, ITRAXX, ITRAXX_2025, ladder, TEXTBOOK, unequalNames, withQuote } from '../helpers.ts';
import { testEach } from '../tiers.ts';

const basesOf = ({ tranches }) => tranches.map(({ base }) => base);

testEach(EXHIBIT_5)(
  "the loss method gives Hull and White's exhibit 5 for $set.index",
  ({ set, compound: compounds, base: bases }) => {
    const skew = impliedSkew(set, { ...TEXTBOOK, recovery: 'hamilton', method: 'loss' });
    expectNear(
      skew.tranches.map(({ compound }) => compound[0]),
      compounds,
      { abs: 0.006 },
    );
    expectNear(basesOf(skew), bases, { abs: 0.005 });
  },
);

test('the par method agrees with an independent implementation', () => {
  expectNear(basesOf(impliedSkew(ITRAXX, TEXTBOOK)), [0.1743266, 0.3051396, 0.3985644, 0.4718735, 0.644404], {
    abs: 1e-5,
  });
});

test('quotes made at one correlation give it back, as spreads or as upfronts over any coupon', () => {
  const percent = fc.integer({ min: 5, max: 95 });
  fc.assert(
    fc.property(
      percent,
      fc.constantFrom('market', 'textbook'),
      fc.constantFrom(undefined, 0, 0.01, 0.05),
      (rho, conventions, coupon) => {
        const market = {
          conventions,
          rates: 0.02,
          date: '2019-05-06',
          tenor: '5Y',
          indexSpread: 0.012,
          pool: { names: unequalNames(25) },
        };
        const { tranches } = priceTranches({
          ...market,
          tranches: ladder(0, 5, 10, 20),
          correlation: rho / 100,
          coupon,
        });
        const quotes = tranches.map(({ attach, detach, parSpread, upfront }) => ({
          attach,
          detach,
          upfront: coupon === undefined ? 0 : upfront,
          spread: coupon ?? parSpread,
        }));
        const skew = impliedSkew({ ...market, index: 'Test', tranches: quotes }, market);
        expectNear(
          basesOf(skew),
          quotes.map(() => rho / 100),
          { abs: 1e-5 },
        );
        for (const { compound } of skew.tranches)
          expect(compound.some((root) => Math.abs(root - rho / 100) < 1e-3)).toBe(true);
      },
    ),
    { numRuns: 12 },
  );
});

test('both compound roots are found, even just under the peak, and none above it', () => {
  const mezzanine = (spread) => impliedSkew(withQuote(ITRAXX, 1, { spread }), TEXTBOOK).tranches[1];
  const peak = mezzanine(0.0081).compoundReach.high;
  const { compound } = mezzanine(peak - 1e-7);
  expect(compound).toHaveLength(2);
  for (const correlation of compound) {
    const [price] = priceTranches({ ...TEXTBOOK, ...ITRAXX, tranches: ladder(3, 6), correlation }).tranches;
    expectNear(price.parSpread, peak - 1e-7, { abs: 1e-9 });
  }
  expect(mezzanine(peak + 1e-6).compound).toEqual([]);
});

test('a tranche with no solution gives its reason and a reach that is true, and the others still show', () => {
  const solve = (spread) => impliedSkew(withQuote(ITRAXX, 3, { spread }), TEXTBOOK).tranches;
  const tranches = solve(0.2);
  expect(tranches.map(({ status }) => status)).toEqual(['solved', 'solved', 'solved', 'no-solution', 'no-solution']);
  expect(tranches[3].reason).toMatch(/gives 2000.00 bp. The model reaches/);
  expect(tranches[4].reason).toMatch(/9–12% has none/);
  expect(tranches[4].compound).toHaveLength(1);
  const { high } = tranches[3].reach;
  expect([high * 0.999, high * 1.001].map((spread) => solve(spread)[3].status)).toEqual(['solved', 'no-solution']);
});

test('a gap in the strikes is named', () => {
  const { tranches } = impliedSkew({ ...ITRAXX, tranches: ITRAXX.tranches.toSpliced(1, 1) }, TEXTBOOK);
  expect(tranches[1].reason).toMatch(/at 6%, and no quoted tranche detaches there/);
});

test('a tranche to 100% needs no base correlation, and reports the gap to its quote', () => {
  const skew = impliedSkew(ITRAXX_2025, TEXTBOOK);
  expectNear(basesOf(skew).slice(0, 3), [0.5410926, 0.6438347, 0.7499623], { abs: 1e-5 });
  expect(skew.tranches[3]).toMatchObject({
    status: 'not-needed',
    base: null,
    reason: expect.stringMatching(/against the quote of 27.44 bp/),
  });
});

test('the bid and offer band is the skew of the bids and of the offers', () => {
  const scaled = (factor) =>
    ITRAXX.tranches.map((quote) =>
      quote.upfront ? { ...quote, upfront: quote.upfront * factor } : { ...quote, spread: quote.spread * factor },
    );
  const sided = ITRAXX.tranches.map((quote) => ({
    ...quote,
    bid: 0.98 * (quote.upfront || quote.spread),
    offer: 1.02 * (quote.upfront || quote.spread),
  }));
  const { tranches } = impliedSkew({ ...ITRAXX, tranches: sided }, TEXTBOOK);
  expectNear(
    tranches.map(({ atBid }) => atBid.base),
    basesOf(impliedSkew({ ...ITRAXX, tranches: scaled(0.98) }, TEXTBOOK)),
    { abs: 1e-6 },
  );
  expectNear(
    tranches.map(({ atOffer }) => atOffer.base),
    basesOf(impliedSkew({ ...ITRAXX, tranches: scaled(1.02) }, TEXTBOOK)),
    { abs: 1e-6 },
  );
});

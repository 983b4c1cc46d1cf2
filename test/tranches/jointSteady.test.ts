import { describe, expect, test } from 'vitest';
import { largestJump, withQuoteTimes } from '../../bench/sweep.ts';
import { fitJoint, forgetJointFits } from '../../src/copulas/joint/fit.ts';
import { costOf, FIRM } from '../../src/copulas/joint/give.ts';
import { normalise } from '../../src/copulas/joint/normalise.ts';
import { distanceOf, priorWeights, STEP_PRIORS } from '../../src/copulas/joint/prior.ts';
import { solveTilt } from '../../src/copulas/joint/tilt.ts';
import { evenGrid, sum, tabulate } from '../../src/math/arrays.ts';
import { jointTarget } from '../../src/tranches/joint/target.ts';
import { dealRisk } from '../../src/valuation/dealRisk.ts';
import { hedgesOf } from '../../src/valuation/hedges.ts';
import { jointCopula } from '../../src/valuation/jointCopula.ts';
import { priceOf, rivalPrices } from '../../src/valuation/price.ts';
import { requested } from '../../src/valuation/request.ts';
import { deltaOf } from '../../src/valuation/tenorRisk.ts';
import { CDX, expectNear, ITRAXX, ITRAXX_2025, ladder, unequalNames } from '../helpers.ts';
import { FULL, testEach } from '../tiers.ts';
import { BOTH, MARKET, reportOf, spreadsOn, withBands, withoutIndex } from './jointCases.ts';

const [MEZZANINE] = ladder(4, 8);
const BESPOKE = { count: 100, spread: 0.006 };
const JOINT = { ...MARKET, model: 'joint' };

describe('continuity', () => {
  const figuresOf = ([quotes, ...otherTenors]) => {
    const { valuation, on } = requested({ ...JOINT, quotes, otherTenors, pool: BESPOKE });
    const position = { ...MEZZANINE, on, coupon: 0.01, notional: 1 };
    return [priceOf(valuation, position, 0.01).parSpread, deltaOf(valuation, position)];
  };

  test('the search for jumps finds one, and takes no steep slope for one', () => {
    const sweep = { reach: 2, points: 5, halvings: 12, negligible: 0.002 };
    expect(largestJump((x) => [x > 1.3 ? 1.1 : 1], sweep).jump).toBeGreaterThan(0.09);
    expect(largestJump((x) => [x ** 3 + (x > 0.6 ? 0.1 : 0)], sweep).jump).toBeGreaterThan(0.01);
    expect(largestJump((x) => [2 + Math.tanh(20 * (x - 1.3))], sweep).jump).toBeLessThan(0.002);
  });

  testEach([
    ['the index', [CDX], 'index', 1.3],
    ['a mezzanine', [ITRAXX], 2, 5],
    ['a senior that has a bid and an offer', [withBands(ITRAXX, 0.05)], 3, 3],
    ['the equity', [withoutIndex(ITRAXX)], 0, 4],
    ['a senior to 100%, beside the index', [ITRAXX_2025], 3, 5],
  ])('a price and its delta have no jump as %s passes what can be fitted', (_, sets, swept, reach) => {
    const at = (factor) => withQuoteTimes(sets, '5Y', swept, factor);
    const sweep = { reach, points: 4, halvings: 10, negligible: 0.005, followed: 1 };
    const { jump } = largestJump((factor) => figuresOf(at(factor)), sweep);
    expect(jump).toBeLessThan(0.005);
    expect([1 / reach, reach].some((factor) => !reportOf(at(factor)).exact)).toBe(true);
  });

  test('a constraint gives way with the slope and the bend of its cost', () => {
    const band = { below: 0.02, above: 0.05 };
    for (const give of [FIRM, { ...FIRM, band }])
      for (const x of evenGrid(-203, 203, 30)) {
        const [low, here, high] = [-1e-4, 0, 1e-4].map((step) => costOf(give, x + step));
        expectNear([here.slope, here.bend], [(high.value - low.value) / 2e-4, (high.slope - low.slope) / 2e-4], {
          abs: 1e-8,
        });
      }
  });

  test('a fit does not depend on the one before it', () => {
    const priced = () => spreadsOn(jointTarget(fitJoint([CDX], MARKET), {}), ladder(4, 8, 40));
    forgetJointFits();
    const cold = priced();
    forgetJointFits();
    fitJoint(withQuoteTimes([CDX], '5Y', 1, 1.08), MARKET);
    expectNear(priced(), cold, { rel: 1e-6 });
  });
});

describe('the learned prior', () => {
  test('is nearer the fit than any beside it', () => {
    const { problem, tilt, shape } = fitJoint([ITRAXX_2025], MARKET);
    for (const part of [0, 1])
      for (const step of [-0.3, 0.3]) {
        const beside = shape.with(part, shape[part] + step);
        const prior = priorWeights(problem.knots, STEP_PRIORS.learned, beside);
        const refitted = solveTilt({ ...problem, prior }, tilt.multipliers);
        expect(distanceOf({ shape: beside, tilt: refitted })).toBeGreaterThan(distanceOf({ shape, tilt }));
      }
  });

  test('comes near a senior that is left out with the index, and its range holds it', () => {
    const senior = ITRAXX_2025.tranches.at(-1);
    const given = { ...withoutIndex(ITRAXX_2025), tranches: ITRAXX_2025.tranches.slice(0, -1) };
    const [learned, even] = [undefined, 'even'].map((prior) =>
      jointCopula([given], { rates: 0.023, prior, tranches: [senior] }),
    );
    const [{ parSpread, low, high }] = learned.tranches;
    expectNear(parSpread, senior.spread, { rel: 0.3 });
    expect(low < senior.spread && senior.spread < high).toBe(true);
    expect(even.tranches[0].parSpread).toBeGreaterThan(2 * senior.spread);
    expect(learned.remarks.map(({ code }) => code)).toContain('above-last-strike');
  });
});

describe('the range', () => {
  test('is wider above the last strike, where a remark says that the quotes do not fix the price', () => {
    const [inside, above] = [MEZZANINE, ...ladder(30, 40)].map((tranche) =>
      jointCopula([ITRAXX], { ...MARKET, tranches: [tranche] }),
    );
    const widthOf = ({ tranches: [{ low, high }] }) => Math.log(high / low);
    expect(widthOf(above)).toBeGreaterThan(3 * widthOf(inside));
    expect([inside, above].map(({ remarks }) => remarks.some(({ code }) => code === 'above-last-strike'))).toEqual([
      false,
      true,
    ]);
  });

  test('takes part in the range across models', () => {
    const [{ low, high }] = jointCopula([ITRAXX], { ...MARKET, tranches: [MEZZANINE] }).tranches;
    const request = { ...MARKET, quotes: ITRAXX, tranches: [MEZZANINE] };
    const [[, ...ends]] = rivalPrices({ request, rival: { title: 'Joint copula', spec: { model: 'joint' } } });
    expectNear(
      ends.map(({ parSpread }) => parSpread),
      [low, high],
      { rel: 1e-5 },
    );
  });
});

describe('a bespoke pool like the index prices as the index', () => {
  const expectAlike = (fitted, pool, tenor) => {
    const [own, bespoke] = [undefined, pool].map((input) =>
      spreadsOn(jointTarget(fitted, { tenor, pool: input }), ladder(0, 3, 6, 12, 100)),
    );
    expectNear(bespoke, own, { rel: 2e-4 });
  };

  test('where the index has a basis to its tranches', () => {
    const fitted = fitJoint([{ ...ITRAXX_2025, indexSpread: 0.0052 }], MARKET);
    expectAlike(fitted, { count: 125, spread: 0.0052 }, '5Y');
  });

  test.each(['5Y', '3Y'])('where it is the members, at %s', (tenor) => {
    const pool = { names: unequalNames(40) };
    expectAlike(fitJoint([ITRAXX_2025], { ...MARKET, pool }), pool, tenor);
  });
});

test("the members' misses at other tenors are given", FULL, () => {
  const names = unequalNames(40).map((name, i) => ({
    ...name,
    spreads: { '5Y': name.spreads['5Y'], '10Y': name.spreads['5Y'] * (i % 2 ? 1.1 : 2) },
  }));
  const [five, ten] = reportOf(BOTH, { ...MARKET, pool: { names } }).nameMisses;
  expect(five.worst).toBeLessThan(1e-4);
  expect(ten.median).toBeGreaterThan(0.15);
});

describe('the hedge in the quoted tranches', () => {
  const riskOf = (quotes, tranche = MEZZANINE) =>
    dealRisk({ ...JOINT, quotes, ...tranche, coupon: 0.01, notional: 1e7 });

  test('leads with the tranches that overlap the deal, and leaves little risk', () => {
    const { hedges, trancheHedge } = riskOf(ITRAXX);
    const { left, leading } = trancheHedge.risk;
    expect(
      hedges.tranches
        .slice(0, 2)
        .map(({ attach }) => attach)
        .sort(),
    ).toEqual([0.03, 0.06]);
    expect(leading).toBeLessThanOrEqual(3);
    expect(left).toHaveLength(hedges.tranches.length);
    expect(left.at(-1)).toBeLessThan(0.1);
  });

  test('of a quoted tranche is itself, and leaves nothing', () => {
    const [, quote] = ITRAXX.tranches;
    const { valuation, on } = requested({ ...JOINT, quotes: ITRAXX });
    const { hedges, trancheHedge } = hedgesOf(valuation, [{ ...quote, on, coupon: quote.spread, notional: 1e7 }]);
    expect(hedges.tranches).toMatchObject([{ attach: quote.attach, notional: -1e7 }]);
    expectNear(trancheHedge.risk.left, [0], { abs: 1e-9 });
  });

  test('stays of the size of the deal as the index passes what can be fitted', () => {
    for (const factor of evenGrid(0.8, 0.98, 7)) {
      const sets = withQuoteTimes([CDX], '5Y', 'index', factor);
      const { tranches, sensitivities } = jointCopula(sets, { ...MARKET, tranches: [MEZZANINE], sensitivities: true });
      const notionals = [
        ...tranches[0].hedge.legs.map(({ notional }) => notional),
        ...sensitivities.flatMap(({ equivalents }) => equivalents),
      ];
      expect(Math.max(...notionals.map(Math.abs))).toBeLessThan(2);
    }
  });

  test('does not trade two seniors that are nearly one against each other', () => {
    const spreads = [0.0075, 0.0016, 0.0006, 0.0005];
    const quotes = {
      ...CDX,
      tranches: CDX.tranches.map((quote, i) => ({ ...quote, spread: spreads[i - 1] ?? quote.spread })),
    };
    const deal = { pool: BESPOKE };
    const [{ hedge }] = jointCopula([quotes], {
      ...MARKET,
      tranches: ladder(1, 2),
      deal,
      sensitivities: true,
    }).tranches;
    expect(Math.max(...hedge.legs.map(({ notional }) => Math.abs(notional)))).toBeLessThan(2);
    expect(hedge.risk.left.at(-1)).toBeLessThan(0.25);
  });

  test('is withheld, with the reason, where the search has not converged', () => {
    const quotes = { ...ITRAXX, indexSpread: 0.00371 };
    const { valuation, on } = requested({ ...JOINT, quotes });
    const position = { ...MEZZANINE, on, coupon: 0.01, notional: 1e7 };
    fitJoint([quotes], { ...MARKET, recovery: 'hamilton' }).tilt.converged = false;
    const { hedges, trancheHedge, remarks } = hedgesOf(valuation, [position]);
    forgetJointFits();
    expect(hedges.tranches).toEqual([]);
    expect(hedges.index).toHaveLength(1);
    expect(trancheHedge.withheld).toMatch(/did not converge/);
    expect(remarks).toMatchObject([{ code: 'measure-withheld' }]);
  });
});

test('risk between two tenors says when it is shared by nearness', () => {
  const codesOf = () =>
    jointCopula(BOTH, { ...MARKET, tranches: [MEZZANINE], deal: { tenor: '7Y' } }).remarks.map(({ code }) => code);
  expect(codesOf()).not.toContain('tenor-risk-by-nearness');
  const { tilt } = fitJoint(BOTH, MARKET);
  tilt.converged = false;
  const codes = codesOf();
  tilt.converged = true;
  expect(codes).toContain('tenor-risk-by-nearness');
});

test('weights become chances as by the exponential itself', () => {
  const logs = evenGrid(-190, 3, 500);
  const chances = Float64Array.from(logs);
  const logTotal = normalise(chances);
  expectNear(logTotal, Math.log(sum(logs.map(Math.exp))), { rel: 1e-14 });
  expectNear(
    [...chances],
    logs.map((log) => Math.exp(log - logTotal)),
    { rel: 1e-13 },
  );
});

test('a delta across a step in value is withheld', () => {
  const { valuation, on } = requested({ ...MARKET, quotes: ITRAXX });
  const position = { ...MEZZANINE, on, coupon: 0.01, notional: 1 };
  const smooth = valuation.profitOf.bind(valuation);
  valuation.profitOf = (own, move) => smooth(own, move) + (smooth(own, move) > 0 ? 0.5 : 0);
  expect(() => deltaOf(valuation, position)).toThrow(/step or a sharp corner/);
});

test('more quotes or tenors than the limit are refused', () => {
  const thin = tabulate(73, (i) => ({ attach: i / 1000, detach: (i + 1) / 1000, upfront: 0, spread: 0.1 * 0.98 ** i }));
  expect(() => fitJoint([{ ...ITRAXX, tranches: thin }], MARKET)).toThrow(/at most 72 tranche quotes, and .* has 73/);
  const tenors = tabulate(13, (i) => ({ ...ITRAXX, tenor: `${i + 1}Y`, maturity: undefined }));
  expect(() => fitJoint(tenors, MARKET)).toThrow(/at most 12 tenors/);
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gaussianCopula } from '../../src/copulas/gaussian.ts';
import { priceTranches } from '../../src/index.ts';
import { lossDistribution } from '../../src/loss/distribution.ts';
import { LossEngine } from '../../src/loss/engine.ts';
import { defaultProbability } from '../../src/market/curve.ts';
import { parSpread } from '../../src/market/legs.ts';
import { buildMarket } from '../../src/market/market.ts';
import { expectedPoolLoss, indexLegs } from '../../src/market/pool.ts';
import { textsOf } from '../../src/market/remarks.ts';
import { clamp, dot, sum } from '../../src/math/arrays.ts';
import { normalCdf, normalQuantile } from '../../src/math/normal.ts';
import { correlationModel } from '../../src/tranches/model.ts';
import { expectNear, ladder, TEXTBOOK, unequalNames } from '../helpers.ts';
import { FULL } from '../tiers.ts';

const FIVE_YEARS = { ...TEXTBOOK, tenor: '5Y' };
const STRUCTURE = ladder(0, 3, 7, 10, 15, 30, 70, 100);
const WIDTHS = STRUCTURE.map(({ attach, detach }) => detach - attach);
const mixed = (i) => ({ notional: 1 + (i % 2), recovery: [0.25, 0.4, 0.55][i % 3] });
const ragged = (i) => ({ notional: 1 + Math.sqrt(i), recovery: 0.2 + ((i * 0.137) % 0.5) });

const POOLS = {
  'equal names': { indexSpread: 0.005 },
  'wide equal names': { indexSpread: 0.05 },
  '25 names': { indexSpread: 0.01, pool: { count: 25 } },
  '3,000 names': { indexSpread: 0.03, pool: { count: 3000 } },
  'unequal names': { pool: { names: unequalNames(125) } },
  'mixed names': { pool: { names: unequalNames(30, mixed) } },
  'the large pool': { indexSpread: 0.005, largePool: true },
  'hamilton recovery': { indexSpread: 0.02, recovery: 'hamilton' },
  'stochastic recovery': { indexSpread: 0.01, stochasticRecovery: true },
  'stochastic recovery on mixed names': { pool: { names: unequalNames(30, mixed) }, stochasticRecovery: true },
  'hamilton recovery on unequal names': { pool: { names: unequalNames(30) }, recovery: 'hamilton' },
};

test.each([
  [0.1, [2279, 450, 89, 1]],
  [0.3, [1487, 472, 203, 7]],
])('at correlation %d, spreads match Hull and White (2004), table 7', (correlation, published) => {
  const { tranches } = priceTranches({
    ...FIVE_YEARS,
    rates: 0.05,
    pool: { count: 100, hazard: 0.01 },
    tranches: ladder(0, 3, 6, 10, 100),
    correlation,
  });
  expectNear(
    tranches.map((tranche) => tranche.parSpread * 1e4),
    published,
    { rel: 0.03, abs: 1 },
  );
});

describe.each(Object.entries(POOLS))('with %s', (_, request) => {
  const market = buildMarket({ ...FIVE_YEARS, ...request });
  const model = correlationModel(market);

  test('spreads are within 0.01 bp or 1e-4 of those on a grid four times finer, from 0 to 99%', FULL, () => {
    const fine = correlationModel(market, gaussianCopula(market, 4));
    const tranches = [...STRUCTURE, ...ladder(0, 1), ...ladder(22, 23)];
    for (const correlation of [0, 0.01, 0.05, 0.3, 0.6, 0.9, 0.99]) {
      expectNear(model.legs(correlation, tranches).map(parSpread), fine.legs(correlation, tranches).map(parSpread), {
        abs: 1e-6,
        rel: 1e-4,
      });
    }
  });

  test("the tranches' legs add up to the index's", () => {
    const legs = model.legs(0.45, STRUCTURE);
    const total = {
      protection: dot(
        WIDTHS,
        legs.map(({ protection }) => protection),
      ),
      annuity: dot(
        WIDTHS,
        legs.map(({ annuity }) => annuity),
      ),
    };
    expectNear(parSpread(total), market.indexSpread, { rel: 1e-6 });
    if (market.recoveryModel !== 'hamilton')
      expectNear(total.annuity, indexLegs(market.pool, market.contract).annuity, { rel: 1e-7 });
  });
});

/** Each tranche's expected loss and amortisation by maturity, over every combination of independent defaults. */
function enumerated({ credits }, tranches) {
  const totals = tranches.map(() => ({ lost: 0, amortised: 0 }));
  for (let outcome = 0; outcome < 2 ** credits.length; outcome++) {
    let [chance, loss, recovered] = [1, 0, 0];
    credits.forEach(({ hazard, weight, recovery }, i) => {
      const hasDefaulted = (outcome >> i) & 1;
      chance *= hasDefaulted ? defaultProbability(hazard, 5) : 1 - defaultProbability(hazard, 5);
      loss += hasDefaulted * weight * (1 - recovery);
      recovered += hasDefaulted * weight * recovery;
    });
    tranches.forEach(({ attach, detach }, i) => {
      totals[i].lost += chance * clamp(loss - attach, 0, detach - attach);
      totals[i].amortised += chance * clamp(recovered - (1 - detach), 0, detach - attach);
    });
  }
  return totals;
}

test('the recursion equals an enumeration of all defaults, exactly on a common unit and otherwise within its stated error', () => {
  const name = fc.record({
    spread: fc.integer({ min: 1, max: 4000 }),
    notional: fc.integer({ min: 1, max: 3 }),
    recovery: fc.constantFrom(0, 0.2, 0.4, 0.75),
  });
  fc.assert(
    fc.property(
      fc.array(name, { minLength: 1, maxLength: 9 }),
      fc.constantFrom('equal', 'mixed', 'ragged'),
      (drawn, kind) => {
        const names = drawn.map(({ spread, ...own }, i) => ({
          name: `N${i}`,
          spreads: { '5Y': spread / 1e4 },
          ...{ equal: {}, mixed: own, ragged: ragged(i + 2) }[kind],
        }));
        const { pool, contract } = buildMarket({ ...FIVE_YEARS, pool: { names } });
        const engine = new LossEngine(pool, contract.schedule);
        const scenarios = {
          weights: [1],
          defaultProbabilities: (_, date, into) =>
            into.set(pool.credits.map(({ hazard }) => defaultProbability(hazard, contract.schedule.times[date]))),
        };
        const strikes = [0.05, 0.3, 0.8, 1];
        const bases = engine.baseTranches(scenarios, strikes);
        const exact = enumerated(
          pool,
          strikes.map((detach) => ({ attach: 0, detach })),
        );
        const { errorBound } = engine.lossUnit(true);
        if (kind !== 'ragged') expect(errorBound).toBe(0);
        expectNear(
          bases.map(({ lost }) => lost.at(-1)),
          exact.map(({ lost }) => lost),
          { abs: errorBound + 1e-10 },
        );
        expectNear(
          bases.map(({ lost, retired }) => retired.at(-1) - lost.at(-1)),
          exact.map(({ amortised }) => amortised),
          { abs: errorBound + 1e-10 },
        );
      },
    ),
  );
});

test('a pool with no common loss unit states its error, and its distribution keeps the mean', () => {
  const market = buildMarket({ ...FIVE_YEARS, pool: { names: unequalNames(30, ragged) } });
  const { engine, copula, remarks } = correlationModel(market);
  const { losses, probabilities } = lossDistribution(engine, copula(0.3));
  expect(textsOf(remarks).join()).toMatch(/no common unit.*at most/);
  expectNear([sum(probabilities), dot(losses, probabilities)], [1, expectedPoolLoss(market.pool, 5)], { rel: 1e-6 });
});

test("the large pool follows Vasicek's distribution", () => {
  const threshold = normalQuantile(1 - Math.exp(-0.05));
  const exceeds = (loss) => normalCdf((threshold - Math.sqrt(0.7) * normalQuantile(loss / 0.6)) / Math.sqrt(0.3));
  const wanted = sum(Array.from({ length: 2000 }, (_, i) => exceeds(0.03 + (0.04 * (i + 0.5)) / 2000))) / 2000;
  const { tranches } = priceTranches({
    ...FIVE_YEARS,
    pool: { hazard: 0.01 },
    largePool: true,
    tranches: ladder(3, 7),
    correlation: 0.3,
  });
  expectNear(tranches[0].expectedLoss, wanted, { rel: 2e-5 });
});

test('past defaults move the strikes, and a wiped-out tranche is refused', () => {
  const names = unequalNames(50, (i) => ({ defaulted: i < 3, recovery: i < 3 ? 0.25 : 0.4 }));
  const price = (pool, tranches) =>
    priceTranches({ ...FIVE_YEARS, pool: { names: pool }, tranches, correlation: 0.3 }).tranches[0].parSpread;
  expectNear(price(names, ladder(3, 7)), price(names.slice(3), ladder(0, 2.5 / 0.94)), { rel: 1e-9 });
  expect(() => price(names, ladder(0, 3))).toThrow(/left nothing of the 0–3% tranche/);
});

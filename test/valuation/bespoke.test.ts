// A bespoke pool beside an index whose members are wider than it is. Its parts must add up under every model.
import { describe, expect, test } from 'vitest';
import { parSpread } from '../../src/market/legs.ts';
import { sum } from '../../src/math/arrays.ts';
import { nameRisks } from '../../src/valuation/nameRisk.ts';
import { requested } from '../../src/valuation/request.ts';
import { deltaOf } from '../../src/valuation/tenorRisk.ts';
import { expectNear, ladder, unequalNames } from '../helpers.ts';
import { FULL } from '../tiers.ts';
import { NAMES, quotes, requestOn } from './markets.ts';

const WHOLE = { attach: 0, detach: 1 };
const TRANCHES = ladder(0, 6, 12, 24, 100);

/** Quoted at five years alone, so that the 3Y lies off their curves. */
const namesOf = (count, times) =>
  unequalNames(count).map(({ name, spreads }) => ({ name, spreads: { '5Y': 0.008 + times * spreads['5Y'] } }));
const MEMBERS = { names: namesOf(NAMES, 0.8) };
const OTHERS = { names: namesOf(12, 1.2) };

const dealOn = (model, pool, more = {}) =>
  requested({ ...requestOn(quotes()), model, indexPool: MEMBERS, tenor: '5Y', pool, ...more });
const wholeOf = ({ valuation, on }) => parSpread(valuation.legs({ ...WHOLE, on }));

function partsOf({ valuation, on }) {
  const total = (leg) =>
    sum(TRANCHES.map((tranche) => (tranche.detach - tranche.attach) * valuation.legs({ ...tranche, on })[leg]));
  return total('protection') / total('annuity');
}

describe("a bespoke pool's tranches add up to it", () => {
  const addsUp = (model, tenor) => () => {
    for (const pool of [OTHERS, { count: NAMES }, { count: 30, spread: 0.014 }]) {
      const deal = dealOn(model, pool, { tenor });
      // Equation 9 meets each name at a single name's maturity, which is months from the deal's.
      expectNear(partsOf(deal), wholeOf(deal), { rel: model === 'implied' ? 0.015 : 0.005 });
    }
  };
  test('under the joint copula', addsUp('joint', '5Y'));
  for (const model of ['joint', 'implied', 'skew'])
    test(`under ${model}, off its names' curves`, FULL, addsUp(model, '3Y'));
});

describe('under the joint copula', () => {
  test('the members are the index, in value and in risk, even between tenors', FULL, () => {
    const [index, bespoke] = [undefined, MEMBERS].map((pool) => {
      const { valuation, on } = dealOn('joint', pool, { tenor: '4Y' });
      const [whole, mezzanine] = [WHOLE, TRANCHES[1]].map((strikes) => ({ ...strikes, on, coupon: 0.01, notional: 1 }));
      const [{ spread01, jumpToDefault }] = nameRisks(valuation, whole);
      const spreads = [whole, mezzanine].map((position) => parSpread(valuation.legs(position)));
      return [...spreads, deltaOf(valuation, whole), deltaOf(valuation, mezzanine), spread01, jumpToDefault];
    });
    expectNear(bespoke, index, { rel: 1e-3 });
  });

  test('a single name, a pool of one spread and a proxy keep their own spreads', () => {
    for (const pool of [{ names: MEMBERS.names.slice(0, 1) }, { count: 30, spread: 0.014 }])
      expect(wholeOf(dealOn('joint', pool))).toBe(wholeOf(dealOn('skew', pool)));
    const { valuation, on } = dealOn('joint', OTHERS);
    const proxy = { valuation, on: { ...on, isAtOwnSpreads: true } };
    expectNear([wholeOf(proxy), partsOf(proxy)], Array(2).fill(wholeOf(dealOn('skew', OTHERS))), { rel: 0.005 });
  });

  test("the index's move since a pool's date counts once, though the members' file is as old", () => {
    const poolQuotes = quotes().map((set) => ({ ...set, indexSpread: 0.8 * set.indexSpread }));
    const [index, bespoke] = [dealOn('joint'), dealOn('joint', MEMBERS, { poolQuotes })];
    expectNear([wholeOf(bespoke), partsOf(bespoke)], [wholeOf(index), partsOf(index)], { rel: 1e-3 });
  });
});

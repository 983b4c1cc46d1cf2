import { describe, expect, test } from 'vitest';
import { calibrate } from '../../src/copulas/implied/calibrate.ts';
import { cornerSolutions } from '../../src/copulas/implied/corners.ts';
import { impliedCopula } from '../../src/index.ts';
import { textsOf } from '../../src/market/remarks.ts';
import { sum } from '../../src/math/arrays.ts';
import { exactly } from '../../src/math/programme.ts';
import { EXHIBIT_9, PAPER_SMOOTHING } from '../../src/studies/hullWhite.ts';
import { smoothingCase } from '../../src/studies/smoothingCase.ts';
import { CDX, expectNear, ITRAXX, ladder, TEXTBOOK } from '../helpers.ts';
import { FULL } from '../tiers.ts';

const PAPER = { ...TEXTBOOK, ...PAPER_SMOOTHING };
const roughnessOf = ({ weights: p, hazards: h }) =>
  sum(h.slice(2).map((_, k) => (p[k] - 2 * p[k + 1] + p[k + 2]) ** 2 / (h[k + 2] - h[k])));

describe("Hull and White's smoothing over corner solutions", () => {
  test('finds the two corners of three values with a given mean', () => {
    const { corners } = cornerSolutions([exactly([1, 1, 1], 1), exactly([0, 1, 2], 1)]);
    expectNear(corners.flat(), [0.5, 0, 0.5, 0, 1, 0], { abs: 1e-8 });
  });

  test('meets exhibit 9 within 1% on 30 scenarios, which 31 and the direct way do not', FULL, () => {
    const miss = (change) =>
      Math.max(
        ...smoothingCase({ ...PAPER_SMOOTHING, ...change }).quantiles.map((found, i) =>
          Math.abs(found / EXHIBIT_9[i].quantile - 1),
        ),
      );
    expect(miss({})).toBeLessThan(0.01);
    expect(miss({ scenarios: 31 })).toBeGreaterThan(0.1);
    expect(miss({ smoothing: 'direct' })).toBeGreaterThan(0.1);
  });

  test.each([ITRAXX, CDX])('reprices $index, and is rougher than the smoothest of all', (set) => {
    const [corners, direct] = ['corners', 'direct'].map((smoothing) => calibrate(set, { ...PAPER, smoothing }));
    expect(corners).toMatchObject({ isMet: true, isSmoothest: true, smoothing: 'corners' });
    expect(roughnessOf(corners)).toBeGreaterThan(roughnessOf(direct));
  });

  test('gives a quoted tranche a sensitivity of 1 to its own quote', FULL, () => {
    const { sensitivities } = impliedCopula(ITRAXX, { ...PAPER, tranches: ladder(3, 6), sensitivities: true });
    expectNear(
      sensitivities.map(({ parSpreads }) => parSpreads[0]),
      [0, 1, 0, 0, 0, 0],
      { abs: 1e-3 },
    );
  });

  test('says where it cannot be used', () => {
    const wide = impliedCopula(ITRAXX, { ...PAPER, family: 'timed' });
    expect(wide.smoothing).toBe('direct');
    expect(textsOf(wide.remarks).join()).toMatch(/Smoothed directly/);
    expect(() => calibrate(ITRAXX, { ...PAPER, scenarios: 201 })).toThrow(/at most 200 scenarios, not 201/);
  });
});

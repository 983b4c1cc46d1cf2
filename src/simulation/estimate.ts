import { trancheLabel } from '../market/quotes.ts';
import { type Remark, unsafe } from '../market/remarks.ts';
import { dot, sum, tabulate } from '../math/arrays.ts';
import { DEFAULT_COUPON, priceFromLegs, type TranchePrice } from '../tranches/tranchePrice.ts';
import { type Plan, REPLICATE } from './plan.ts';
import { BINS, PARTS, SECTIONS, type Sums, type Tally } from './tally.ts';

export interface SimulatedPrice extends TranchePrice {
  /** Of the par spread. */
  standardError: number;
  /** The standard errors of the other estimates. */
  errors: Record<'upfront' | 'annuity' | 'protection' | 'expectedLoss', number>;
  /** Whether enough paths reached the tranche for its errors to be trusted. */
  isReliable: boolean;
}

/** Of the loss still to come, as a fraction of the surviving pool, or of the parent's notional. */
export interface TailRisk {
  confidence: number;
  valueAtRisk: number;
  valueAtRiskError: number;
  expectedShortfall: number;
  expectedShortfallError: number;
}

export interface Estimates {
  paths: number;
  tranches: SimulatedPrice[];
  tail: TailRisk[];
  /** Every final loss that was seen, to 0.1%, with its probability. */
  distribution: { losses: number[]; probabilities: number[] };
  remarks: Remark[];
}

const CONFIDENCES = [0.95, 0.99, 0.999];
const ENOUGH_HITS = 15;
const [WEIGHT, PROTECTION, ANNUITY, LOSS] = tabulate(PARTS, (part) =>
  tabulate(PARTS, (other) => Number(other === part)),
);

/** A ratio of two of a tranche's sums over replicates, with its error by the delta method. */
function ratioOf({ sums, products }: Sums, at: number, replicates: number, top: number[], bottom: number[]) {
  const own = sums.subarray(at * PARTS, (at + 1) * PARTS);
  const value = dot(top, own) / dot(bottom, own);
  const residual = top.map((part, i) => part - value * bottom[i]);
  const squares = dot(
    residual,
    tabulate(PARTS, (i) => dot(residual, products.subarray((at * PARTS + i) * PARTS))),
  );
  return {
    value,
    error: Math.sqrt((Math.max(squares, 0) * replicates) / (replicates - 1)) / Math.abs(dot(bottom, own)),
  };
}

export const spreadErrorOf = (sums: Sums, tranche: number, replicates: number): number =>
  ratioOf(sums, tranche, replicates, PROTECTION, ANNUITY).error;

export const isReliable = ({ hits }: Sums, tranche: number): boolean => hits[tranche] >= ENOUGH_HITS;

export function pricesOf(
  { tranches }: Plan,
  tally: Sums & { replicates: number },
  coupon = DEFAULT_COUPON,
): SimulatedPrice[] {
  return tranches.map((tranche, at) => {
    const ratio = (top: number[], bottom: number[]) => ratioOf(tally, at, tally.replicates, top, bottom);
    const [protection, annuity, loss, upfront] = [PROTECTION, ANNUITY, LOSS, [0, 1, -coupon, 0]].map((top) =>
      ratio(top, WEIGHT),
    );
    return {
      ...priceFromLegs(
        tranche,
        { protection: protection.value, annuity: annuity.value, expectedLoss: loss.value },
        coupon,
      ),
      standardError: spreadErrorOf(tally, at, tally.replicates),
      errors: {
        upfront: upfront.error,
        annuity: annuity.error,
        protection: protection.error,
        expectedLoss: loss.error,
      },
      isReliable: isReliable(tally, at),
    };
  });
}

function tailOf(
  weights: Float64Array,
  losses: Float64Array,
  confidence: number,
): [valueAtRisk: number, shortfall: number] {
  const share = sum(weights) * (1 - confidence);
  let [bin, above, lossAbove] = [BINS - 1, 0, 0];
  for (; bin > 0 && above + weights[bin] <= share; bin--)
    [above, lossAbove] = [above + weights[bin], lossAbove + losses[bin]];
  const valueAtRisk = losses[bin] / (weights[bin] || 1);
  return [valueAtRisk, (lossAbove + (share - above) * valueAtRisk) / share];
}

export function estimatesOf(plan: Plan, tally: Tally, coupon?: number): Estimates {
  const bySection = (values: Float64Array) =>
    tabulate(SECTIONS, (section) => values.subarray(section * BINS, (section + 1) * BINS));
  const [sectionWeights, sectionLosses] = [bySection(tally.binWeights), bySection(tally.binLosses)];
  const [weights, losses] = [sectionWeights, sectionLosses].map((sections) =>
    sections.reduce((total, section) => total.map((value, bin) => value + section[bin])),
  );
  const tail = CONFIDENCES.map((confidence) => {
    const whole = tailOf(weights, losses, confidence);
    const parts = sectionWeights.map((section, i) => tailOf(section, sectionLosses[i], confidence));
    const [valueAtRiskError, expectedShortfallError] = whole.map((value, k) =>
      Math.sqrt(sum(parts.map((part) => (part[k] - value) ** 2)) / (SECTIONS * (SECTIONS - 1))),
    );
    return { confidence, valueAtRisk: whole[0], valueAtRiskError, expectedShortfall: whole[1], expectedShortfallError };
  });
  const seen = [...weights.keys()].filter((bin) => weights[bin] > 0);
  const total = sum(weights);
  const tranches = pricesOf(plan, tally, coupon);
  const thin = tranches.filter(({ isReliable }) => !isReliable).map(trancheLabel);
  return {
    paths: tally.replicates * REPLICATE,
    tranches,
    tail,
    distribution: {
      losses: seen.map((bin) => losses[bin] / weights[bin]),
      probabilities: seen.map((bin) => weights[bin] / total),
    },
    remarks:
      thin.length > 0
        ? [
            unsafe(
              'few-paths',
              `Few paths or none reached ${thin.join(', ')}, so the estimate and its error there cannot be trusted.`,
            ),
          ]
        : [],
  };
}

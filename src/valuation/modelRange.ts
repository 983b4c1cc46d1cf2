// Model risk: what a contract is worth under each of the models that meet the quotes.
import { bySeniority, type Strikes, type TrancheQuote } from '../market/quotes.ts';
import { unlessRefused } from '../math/errors.ts';
import type { Loadings } from '../math/loadings.ts';
import { MODELS } from '../models/registry.ts';
import type { ModelSpec } from '../models/spec.ts';
import type { Contract, LegValues } from './contract.ts';
import { mainOf } from './tenors.ts';
import type { Valuation } from './valuation.ts';

export interface Rival {
  title: string;
  spec: ModelSpec;
}

/** The models that a mark is compared with. They keep the marking model's prior, and its treatment of recovery and of bid and offer. */
export const rivalsOf = ({ fixedRecovery, insideBidOffer, prior }: ModelSpec): Rival[] =>
  MODELS.flatMap(({ name, variants = [] }) =>
    variants.map(({ title, spec }) => ({
      title,
      spec: { fixedRecovery, insideBidOffer, prior, ...spec, model: name },
    })),
  );

/** A quote fixes a tranche's upfront only at the quote's own running spread. At any other coupon it takes a model's annuity. */
export const isQuotedAtOtherCoupon = (quotes: TrancheQuote[], strikes: Strikes, coupon: number): boolean =>
  quotes.some((quote) => bySeniority(quote, strikes) === 0 && Math.abs(quote.spread - coupon) > 1e-9);

function isFixedByQuote(valuation: Valuation, contract: Contract, coupon: number): boolean {
  const [{ tenor }] = valuation.sourcesOf(contract.on);
  return valuation.isQuoted(contract) && !isQuotedAtOtherCoupon(valuation.quotesOf(tenor), contract, coupon);
}

/**
 * The contract under a rival. There is none where no model enters its value, or where the rival misses the quotes that
 * value it, cannot price it, or gives it negative protection.
 */
export function legsIfItFits(rival: Valuation, contract: Contract, coupon: number): LegValues | undefined {
  return unlessRefused(() => {
    if (rival.isModelFree(contract) || isFixedByQuote(rival, contract, coupon)) return undefined;
    const fits = rival.sourcesOf(contract.on).map(({ tenor }) => rival.fitOf(tenor));
    if (fits.some((fit) => typeof fit === 'string' || !fit.meetsQuotes)) return undefined;
    const legs = rival.legs(contract);
    return legs.protection >= 0 ? legs : undefined;
  });
}

/** The ends of a model's own range for a contract, with the least protection first. */
export interface OwnRange {
  ends: LegValues[];
  residual: Loadings;
}

/** There is none unless the model knows how far the quotes leave a price open. */
export function ownRangeOf(rival: Valuation, contract: Contract, legs: LegValues): OwnRange | undefined {
  if (legs.outstanding === 0 || rival.isQuoted(contract)) return undefined;
  const leeway = unlessRefused(() => mainOf(rival.sourcesOf(contract.on)).model().leeway?.(contract));
  if (!leeway) return undefined;
  const times = (factor: number) => ({ ...legs, protection: Math.min(factor * legs.protection, legs.outstanding) });
  return { ends: [times(1 / leeway.factor), times(leeway.factor)], residual: leeway.residual };
}

export const ownRangeTitle = (title: string): string => `${title}, at the end of its range`;

export interface ModelValue {
  model: string;
  value: number;
}

/** The least and the greatest of a mark and its values under the models that fit. */
export interface ModelRange {
  low: ModelValue;
  high: ModelValue;
}

export function rangeOver(values: ModelValue[]): ModelRange {
  const sorted = values.toSorted((a, b) => a.value - b.value);
  return { low: sorted[0], high: sorted[sorted.length - 1] };
}

// How a position's value varies from one path of hazards to another, under a model of paths.
import { unlessRefused } from '../math/errors.ts';
import { type Loadings, weightedSum } from '../math/loadings.ts';
import { modelOf } from '../models/registry.ts';
import type { Position } from './contract.ts';
import { mainOf } from './tenors.ts';
import type { Valuation } from './valuation.ts';

export const NO_RISK: Loadings = new Float64Array(0);

/** Only a model that prices paths is asked, since the index and single names need no model otherwise. */
export const hasLoadings = (valuation: Valuation, position: Position): boolean =>
  modelOf(valuation.spec).pricesPaths === true &&
  (valuation.legs(position).outstanding === 0 ||
    unlessRefused(() => mainOf(valuation.sourcesOf(position.on)).model())?.loadings !== undefined);

export function loadingsOf(valuation: Valuation, position: Position): Loadings {
  const { outstanding } = valuation.legs(position);
  if (outstanding === 0) return NO_RISK;
  const unit = mainOf(valuation.sourcesOf(position.on)).model().loadings?.(position, position.coupon);
  return weightedSum([unit ?? NO_RISK], [position.notional * outstanding]);
}

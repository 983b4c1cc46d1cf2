// Which model values a trade, as the workspace stores it, the flags state it and the library takes it.
import type { PriorName } from '../copulas/joint/prior.ts';
import type { TenorView } from '../copulas/joint/view.ts';
import type { Degrees } from '../copulas/studentT.ts';
import type { Mapping } from '../tranches/mapping.ts';

/** Of base correlation, or of expected loss. */
export const INTERPOLATIONS = ['linear', 'spline', 'loss'] as const;
export type Interpolation = (typeof INTERPOLATIONS)[number];

/** Base correlation, the market's standard. */
export const DEFAULT_MODEL = 'skew';
export const DEFAULT_MODEL_TITLE = 'Base correlation';

/** A model reads the options that it lists in the registry, and ignores the others. */
export interface ModelSpec {
  /** A name in the registry; `skew`, which is base correlation, unless given. */
  model?: string;
  /** How the index's strikes are carried to another pool or maturity; `lp` unless given. */
  mapping?: Mapping;
  /** Unless given: a spline through the base correlations, and a tail of losses above the last strike. */
  interpolation?: Interpolation;
  /** Student-t factors in place of normal ones. */
  degrees?: Degrees;
  /** Whether an implied copula holds recoveries fixed. Unless given, it does where a recovery is stated. */
  fixedRecovery?: boolean;
  /** Fits anywhere between bid and offer, instead of at the mids. */
  insideBidOffer?: boolean;
  /** What the joint copula stays nearest to: a prior `learned` from the quotes, unless this is `even`. */
  prior?: PriorName;
  /** Treats the index's members as that many equal names. */
  equalNames?: boolean;
  /** A what-if: this correlation, in place of a fit to the quotes. */
  correlation?: number;
  /** A what-if: other odds than those that the quotes imply. */
  view?: TenorView;
}

/** The what-if for a view. Views are odds on the joint copula's paths, whatever marks the book. */
export const underView = ({ fixedRecovery, insideBidOffer, prior }: ModelSpec, view?: TenorView): ModelSpec => ({
  model: 'joint',
  fixedRecovery,
  insideBidOffer,
  prior,
  view,
});

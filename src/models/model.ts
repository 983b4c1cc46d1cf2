// All that valuation knows of a model. docs/architecture.md has the recipe for a new one.
import type { LossEngine } from '../loss/engine.ts';
import type { Scenarios } from '../loss/scenarios.ts';
import type { PoolInput } from '../market/buildPool.ts';
import type { Term } from '../market/conventions.ts';
import type { Curve } from '../market/curve.ts';
import type { SetInMarket } from '../market/days/marketOn.ts';
import type { Schedule } from '../market/legs.ts';
import type { Market } from '../market/market.ts';
import type { Strikes } from '../market/quotes.ts';
import type { Remark } from '../market/remarks.ts';
import type { Loadings } from '../math/loadings.ts';
import type { CopulaFit } from '../tranches/copulaFit.ts';
import type { Leeway } from '../tranches/joint/pathRisk.ts';
import type { PlacedDeal } from '../tranches/joint/target.ts';
import type { MappedPoint } from '../tranches/mapping.ts';
import type { BaseTranches } from '../tranches/skewCurve.ts';
import type { ModelSpec } from './spec.ts';

export interface Model {
  /** What `--model` and stored workspaces call it. */
  name: string;
  title: string;
  /** The options that it reads. */
  options: (keyof ModelSpec)[];
  /** Whether it prices a forward start, and a pool that follows two indices. */
  pricesPaths?: boolean;
  /** The settings under which it takes part in the range of a mark. A model that rarely meets the quotes has none. */
  variants?: { title: string; spec: ModelSpec }[];
  fit(spec: ModelSpec, quotes: TenorQuotes): FittedModel;
  /** Whether it scales a bespoke pool of names as the index's members are scaled. The pool's market then does so too. */
  carriesBasis?(spec: ModelSpec): boolean;
  /** For a model that needs no index level: the tenors, with the level that it implies wherever they state none. */
  withIndexLevels?(spec: ModelSpec, tenors: SetInMarket[]): SetInMarket[];
}

/** One tenor's quotes, with the index's market at that tenor. */
export interface TenorQuotes extends SetInMarket {
  index: Market;
  /** Every tenor of the date, this one among them, shortest first and as quoted. */
  surface: SetInMarket[];
}

/** A model fitted to one tenor of an index. */
export interface FittedModel {
  on(deal: Deal): PoolModel;
  /**
   * The ways in which it can be reshaped while spreads stay. A hedge in the quoted tranches leaves no risk to any.
   * Under a model with correlations, each is one of them a point higher.
   */
  reshapings: { indexStrike?: number }[];
  meetsQuotes: boolean;
  /** Whether its recoveries follow a rule of their own, so that they have no level to move. */
  setsRecovery: boolean;
  /** Where this is a view: the fit that it departs from. */
  withoutView?: FittedModel;
  parameters?: CopulaFit;
  remarks: Remark[];
}

/** A pool and a term, for a model to price. */
export interface Deal extends Term, Pick<PlacedDeal, 'start' | 'second' | 'isAtOwnSpreads'> {
  market: Market;
  /** As it was stated. Absent for the index's own. */
  pool?: PoolInput;
  /** Where it is not the date of the quotes. */
  date?: string;
}

/** The base tranches after one name of a credit has widened, and after it has defaulted before the first date. */
export type NameMoves = (credit: number) => Record<'wider' | 'defaulted', BaseTranches>;

/** A fitted model on one pool and term, where it gives the losses of any strike. */
export interface PoolModel {
  engine: LossEngine;
  bases: BaseTranches;
  /** Itself on a moved market, with its own idea of correlation held. `index` is given where the index has moved too. */
  movedTo(market: Market, index?: Market): PoolModel;
  /** Its base tranches after one of the fit's reshapings. */
  reshaped(at: number): BaseTranches;
  remarks: Remark[];

  /** Itself with each correlation moved, where it has any. */
  withCorrelations?(shiftAt: (indexStrike: number) => number): PoolModel;
  /** Itself with a quoted senior's basis higher, by a share of the surviving pool, where that shapes its other prices. */
  withSeniorBasis?(added: number): PoolModel;
  /** Where prices come from a correlation at each strike. `at` is undefined at a strike that is priced without one. */
  correlations?: { points: MappedPoint[]; at(strike: number): number | undefined };
  /** A fast path for what `movedTo` gives name by name, or why names have no risk of their own here. */
  nameMoves?: ((widened: Curve[]) => NameMoves) | string;
  /** A rising measure of strikes, by which a quote's basis is shared among its parts. Their width unless given. */
  basisShare?(strike: number): number;
  /** For a model of paths: how protection at a coupon varies with them, per unit outstanding. A date's tenors share the shocks. */
  loadings?(tranche: Strikes, coupon: number): Loadings;
  /** For a model that knows how far the quotes leave a price open. */
  leeway?(tranche: Strikes): Leeway;
  /** Where one set of scenarios describes the whole pool, as a basket needs. */
  scenariosOn?(schedule: Schedule): Scenarios;
  /** What must be said beside the price of a tranche. */
  remarksOn?(tranche: Strikes): Remark[];
}

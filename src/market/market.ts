import { demand } from '../math/errors.ts';
import {
  assumedRateNotes,
  type Assumptions,
  DEFAULT_CONVENTIONS,
  DEFAULT_RATE,
  quotingRecovery,
} from './assumptions.ts';
import { equalPool, namedPool, type PoolInput } from './buildPool.ts';
import { type Contract, type Shift, type Term, type Valuation, valuationOf } from './conventions.ts';
import { staleCurveNotes } from './discount.ts';
import { indexLegs, type Pool, poolSpread, scaleHazards, solveHazardScale } from './pool.ts';
import { checkQuoteSet, type QuoteSet } from './quotes.ts';
import { bpText } from './units.ts';

export interface PoolAssumptions extends Assumptions {
  /** 125 equal names at the index spread unless given. */
  pool?: PoolInput;
  /** Prices the limit of infinitely many names with the pool's mix of credits. */
  largePool?: boolean;
  /** Recoveries fall in bad states of the Gaussian copula, and keep each name's expected loss. */
  stochasticRecovery?: boolean;
}

export interface MarketRequest extends Term, PoolAssumptions {
  date?: string;
  /** A pool of named credits is scaled to it. */
  indexSpread?: number;
}

/** Everything about a tranche but its strikes and the copula. */
export interface Market {
  valuation: Valuation;
  contract: Contract;
  pool: Pool;
  /** The spread that a model with its own recoveries must keep. Absent when the hazard rate itself was given. */
  indexSpread?: number;
  recoveryModel: 'fixed' | 'hamilton' | 'stochastic';
  scaling?: PoolScaling;
  notes: string[];
  /** Those of the notes that hold whatever the model makes of the pool. */
  discountNotes: string[];
}

export interface PoolScaling {
  /** The factor on every hazard rate. */
  factor: number;
  /** The pool's own fair spread, before scaling. */
  poolSpread: number;
}

function scaleToIndex(pool: Pool, contract: Contract, indexSpread: number): PoolScaling {
  const own = poolSpread(pool, contract);
  const factor = solveHazardScale((x) => indexLegs(scaleHazards(pool, x), contract), indexSpread, indexSpread / own);
  demand(
    factor.converged,
    `No factor on the hazards takes the pool's ${bpText(own)} to the index's ${bpText(indexSpread)}. Check the units of both.`,
  );
  return { factor: factor.x, poolSpread: own };
}

const PLAUSIBLE_SCALE = 1.5;

function scalingNote({ factor, poolSpread }: PoolScaling, indexSpread: number): string {
  const doubt =
    factor > PLAUSIBLE_SCALE || factor < 1 / PLAUSIBLE_SCALE
      ? ' That is a long way: check that this is the pool of this index and date.'
      : '';
  return `The pool's own spread is ${bpText(poolSpread)}; its hazards are scaled by ${factor.toFixed(4)} to reprice the index at ${bpText(indexSpread)}.${doubt}`;
}

export function buildMarket(request: MarketRequest, shift?: Shift): Market {
  demand(
    !request.stochasticRecovery || request.recovery !== 'hamilton',
    'Choose stochastic recovery or hamilton recovery, not both.',
  );
  const { conventions = DEFAULT_CONVENTIONS, rates = DEFAULT_RATE, pool: input = {}, date, indexSpread } = request;
  const valuation = valuationOf(conventions, rates, date, shift);
  const contract = valuation.index(request);
  const recovery = quotingRecovery(request.recovery);
  const notes = [...assumedRateNotes(request), ...staleCurveNotes(rates, date)];
  const recoveryModel: Market['recoveryModel'] =
    request.recovery === 'hamilton' ? 'hamilton' : request.stochasticRecovery ? 'stochastic' : 'fixed';
  const common = { valuation, contract, notes, discountNotes: [...notes], recoveryModel };
  const sized = (pool: Pool) => (request.largePool ? { ...pool, isLarge: true } : pool);

  if (!('names' in input)) {
    const spread = input.spread ?? indexSpread;
    const pool = sized(equalPool({ ...input, spread }, contract, recovery));
    return { ...common, pool, indexSpread: input.hazard === undefined ? spread : undefined };
  }

  const built = namedPool(input.names, valuation, recovery);
  const pool = sized(built.pool);
  notes.push(...built.notes);
  if (input.names.some((name) => name.recovery !== undefined && name.recovery !== recovery)) {
    notes.push(
      recoveryModel === 'hamilton'
        ? "The names' own recoveries set their hazard rates, and hamilton recovery then applies to all."
        : 'Names with a recovery of their own keep it.',
    );
  }
  if (indexSpread === undefined) return { ...common, pool, indexSpread: poolSpread(pool, contract) };
  const scaling = scaleToIndex(pool, contract, indexSpread);
  notes.push(scalingNote(scaling, indexSpread));
  return { ...common, pool: scaleHazards(pool, scaling.factor), indexSpread, scaling };
}

export function marketOfQuotes(set: QuoteSet, assumptions: PoolAssumptions): Market {
  checkQuoteSet(set);
  const { date, tenor, maturity, indexSpread } = set;
  return buildMarket({ ...assumptions, date, tenor, maturity, indexSpread });
}

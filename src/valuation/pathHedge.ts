// Hedging under a model of paths. A position's value varies from one path of hazards to another, and its regression on the
// quoted contracts' values is the mix of them that leaves the least variance. Nothing is fitted or priced again.
import type { TrancheQuote } from '../market/quotes.ts';
import { demand } from '../math/errors.ts';
import {
  covarianceOf,
  covariancesOf,
  deviationOf,
  type Loadings,
  regressionWith,
  weightedSum,
} from '../math/loadings.ts';
import { Memo, memoised } from '../math/memo.ts';
import { juniorsOf } from './basis.ts';
import type { Position } from './contract.ts';
import { unitIndex, unitTranche } from './instruments.ts';
import { loadingsOf, NO_RISK } from './pathLoadings.ts';
import type { QuoteEquivalent } from './quoteRisk.ts';
import { tenorRisks } from './tenorRisk.ts';
import type { Valuation } from './valuation.ts';

const indexLoadings = memoised(
  (valuation: Valuation) => memoised((tenor: number) => loadingsOf(valuation, unitIndex(valuation, tenor))),
  new WeakMap(),
);

/**
 * The index is taken to stray from the tranches by this share of its risk. Where they leave next to nothing above their last
 * strike, the two would otherwise be traded against each other in great size. Chosen on CDX IG6.
 */
const INDEX_BASIS_RISK = 0.15;

/** Of a position with the index that leaves it no spread risk. The first shocks are those of the index's basis, one a tenor. */
function deltaHedged(valuation: Valuation, position: Position): Loadings {
  const risks = tenorRisks(valuation, position);
  const indices = risks.map(({ tenor }) => indexLoadings(valuation)(tenor));
  const onPaths = weightedSum(
    [loadingsOf(valuation, position), ...indices],
    [1, ...risks.map(({ indexEquivalent }) => -indexEquivalent)],
  );
  const { length } = valuation.markets.tenors;
  const loadings = new Float64Array(length + onPaths.length);
  risks.forEach(
    ({ tenor, indexEquivalent }, i) => (loadings[tenor] = INDEX_BASIS_RISK * indexEquivalent * deviationOf(indices[i])),
  );
  loadings.set(onPaths, length);
  return loadings;
}

const quoteLoadings = memoised(
  (valuation: Valuation) =>
    memoised((tenor: number) =>
      memoised((quote: TrancheQuote) => deltaHedged(valuation, unitTranche(valuation, tenor, quote))),
    ),
  new WeakMap(),
);

function instrumentsAt(valuation: Valuation, tenors: number[]) {
  const quotes = tenors.flatMap((tenor) => juniorsOf(valuation.quotesOf(tenor)).map((quote) => ({ tenor, quote })));
  const loadings = quotes.map(({ tenor, quote }) => quoteLoadings(valuation)(tenor)(quote));
  return { quotes, loadings, covariances: covariancesOf(loadings) };
}

const knownInstruments = memoised<Valuation, Memo<ReturnType<typeof instrumentsAt>>>(
  () => new Memo(Infinity),
  new WeakMap(),
);

/**
 * A leg of the deal's size counts as this share of the deal's risk. Neighbouring tranches can be nearly one, and large opposite
 * legs in them would otherwise be traded to remove next to nothing. It is a ridge, so the hedge is continuous in the quotes.
 */
const PRICE_OF_NOTIONAL = 0.02;

/** In the tranches of the tenors that value the position, from those that it starts as. The index then takes up its spread risk. */
export function byRegression(valuation: Valuation, position: Position, carried: QuoteEquivalent[]): QuoteEquivalent[] {
  const tenors = valuation.sourcesOf(position.on).map(({ tenor }) => tenor);
  const { quotes, loadings, covariances } = knownInstruments(valuation).get(String(tenors), () =>
    instrumentsAt(valuation, tenors),
  );
  const left = weightedSum(
    [deltaHedged(valuation, position), ...carried.map(({ tenor, quote }) => quoteLoadings(valuation)(tenor)(quote))],
    [1, ...carried.map(({ notional }) => -notional)],
  );
  const price = (PRICE_OF_NOTIONAL * deviationOf(loadingsOf(valuation, { ...position, notional: 1 }))) ** 2;
  const solve = regressionWith(
    covariances,
    quotes.map(() => price),
  );
  const notionals = solve(loadings.map((own) => covarianceOf(own, left)));
  return [...carried, ...quotes.map((entry, i) => ({ ...entry, notional: notionals[i] }))];
}

/** Risk is the standard deviation of value over the paths of hazard rates, to maturity. Which names default is not in it. */
export interface HedgedRisk {
  unhedged: number;
  /** The share of that which is left after each leg, with those before it. */
  left: number[];
  /** How many of the first legs do nine tenths of the hedge's work. */
  leading: number;
}

const MOST_OF_THE_WORK = 0.9;
/** Of the positions' risks added up. Making a hedged book neutral to spreads can add about this much. */
const RISK_ALLOWED = 0.02;

/** Each next leg is the one that then leaves the least risk. A hedge that adds risk is refused. */
export function byImportance<Leg extends { position: Position }>(
  valuation: Valuation,
  positions: Position[],
  legs: Leg[],
): { legs: Leg[]; risk: HedgedRisk } {
  let open = NO_RISK;
  let gross = 0;
  for (const position of positions) {
    const own = loadingsOf(valuation, position);
    open = weightedSum([open, own], [1, 1]);
    gross += deviationOf(own);
  }
  const unhedged = deviationOf(open);

  const waiting = legs.map((leg) => ({ leg, loadings: loadingsOf(valuation, leg.position) }));
  const ordered: Leg[] = [];
  const left: number[] = [];
  while (waiting.length > 0) {
    const added = waiting.map(({ loadings }) => 2 * covarianceOf(open, loadings) + covarianceOf(loadings, loadings));
    const [{ leg, loadings }] = waiting.splice(Math.max(added.indexOf(Math.min(...added)), 0), 1);
    open = weightedSum([open, loadings], [1, 1]);
    ordered.push(leg);
    left.push(deviationOf(open) / (unhedged || 1));
  }
  demand(deviationOf(open) <= unhedged + RISK_ALLOWED * gross, 'It would leave more risk than there is without it.');
  const removed = 1 - left[left.length - 1];
  const enough = left.findIndex((share) => 1 - share >= MOST_OF_THE_WORK * removed);
  return { legs: ordered, risk: { unhedged, left, leading: enough < 0 ? left.length : enough + 1 } };
}

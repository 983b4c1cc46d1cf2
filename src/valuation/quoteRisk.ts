// Risk to the quoted tranches. Every model can be reshaped in a few ways while spreads stay. The quoted tranches that
// answer those as a position does are its equivalent, and their opposite is its hedge. A model of paths has
// covariances, which give the equivalent directly.
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { trancheLabel, type TrancheQuote } from '../market/quotes.ts';
import { isWholePool } from '../market/trade.ts';
import { dot, extent, groupBy, sum } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { memoised, once } from '../math/memo.ts';
import { juniorsOf } from './basis.ts';
import type { Position } from './contract.ts';
import { unitTranche } from './instruments.ts';
import { reshapingMove } from './moves.ts';
import { byRegression } from './pathHedge.ts';
import { hasLoadings } from './pathLoadings.ts';
import type { Source, Valuation } from './valuation.ts';
import type { FittedModel } from '../models/model.ts';

export interface QuoteEquivalent {
  tenor: number;
  quote: TrancheQuote;
  /** Of protection bought, in the tranche's original notional. */
  notional: number;
}

/**
 * A mix of tranches that answers the reshapings less than this, in proportion to the mix that answers most, is mostly left
 * out, since it needs large opposite legs for little risk. Chosen on CDX 45 at six tenors. Base correlations each belong
 * to a quote, so they are answered exactly.
 */
const LEAST_RESPONSE = { byStrike: 1e-6, otherwise: 0.02 };

/** A tenor's reshapings, the quotes that can answer them, and the notionals in those that give one unit of each answer. */
function hedgingAt(valuation: Valuation, tenor: number) {
  const fit = valuation.fitOf(tenor);
  const reshapings: FittedModel['reshapings'] = typeof fit === 'string' ? [{}] : fit.reshapings;
  const moves = reshapings.map((_, at) => reshapingMove(tenor, at));
  const responses = memoised((quote: TrancheQuote) =>
    moves.map((move) => valuation.profitOf(unitTranche(valuation, tenor, quote), move)),
  );
  const quotes = juniorsOf(valuation.quotesOf(tenor));
  const inverse = once(() => {
    const rows = moves.map((_, at) => quotes.map((quote) => responses(quote)[at]));
    const sizes = rows.map((row) => Math.hypot(...row) || 1);
    const scaled = new Matrix(rows.map((row, at) => row.map((response) => response / sizes[at])));
    const svd = new SingularValueDecomposition(scaled, { autoTranspose: true });
    const isByStrike = reshapings.every(({ indexStrike }) => indexStrike !== undefined);
    const least = LEAST_RESPONSE[isByStrike ? 'byStrike' : 'otherwise'] * extent(svd.diagonal).high;
    const inverses = Matrix.diag(svd.diagonal.map((value) => value / (value ** 2 + least ** 2) || 0));
    const solution = svd.rightSingularVectors.mmul(inverses).mmul(svd.leftSingularVectors.transpose()).to2DArray();
    return solution.map((row) => row.map((entry, at) => entry / sizes[at]));
  });
  return { reshapings, moves, responses, quotes, inverse };
}

export const hedgingOf = memoised(
  (valuation: Valuation) => memoised((tenor: number) => hedgingAt(valuation, tenor)),
  new WeakMap(),
);

/** A position starts as the quotes whose basis it carries. For a quoted tranche that is all there is. */
const carriedBy = (valuation: Valuation, position: Position, source: Source): QuoteEquivalent[] =>
  valuation
    .quoteSharesOf(position, source)
    .map(({ quote, amount }) => ({ tenor: source.tenor, quote, notional: position.notional * source.weight * amount }));

function byReshaping(valuation: Valuation, position: Position, source: Source): QuoteEquivalent[] {
  const { tenor } = source;
  const carried = carriedBy(valuation, position, source);
  const { moves, responses, quotes, inverse } = hedgingOf(valuation)(tenor);
  if (valuation.isQuoted(position) || quotes.length === 0 || moves.length === 0) return carried;
  const left = moves.map(
    (move, at) =>
      valuation.profitOf(position, move) - sum(carried.map(({ quote, notional }) => notional * responses(quote)[at])),
  );
  return [...carried, ...inverse().map((row, i) => ({ tenor, quote: quotes[i], notional: dot(row, left) }))];
}

/** Quotes that only just tell two risks apart answer with large opposite legs, which no desk could trust or trade. */
const MOST_TIMES_THE_DEAL = 25;

export function quoteEquivalents(valuation: Valuation, position: Position): QuoteEquivalent[] {
  if (isWholePool(position) || valuation.legs(position).outstanding === 0) return [];
  const sources = valuation.sourcesOf(position.on);
  const carried = () => sources.flatMap((source) => carriedBy(valuation, position, source));
  const equivalents = merged(
    hasLoadings(valuation, position) && !valuation.isQuoted(position)
      ? byRegression(valuation, position, carried())
      : sources.flatMap((source) => byReshaping(valuation, position, source)),
  );
  for (const { quote, notional } of equivalents)
    demand(
      Math.abs(notional) <= MOST_TIMES_THE_DEAL * Math.abs(position.notional),
      `The quoted tranches do not hedge ${trancheLabel(position)}: it would take over ${MOST_TIMES_THE_DEAL} times its size in ${trancheLabel(quote)}.`,
    );
  return equivalents;
}

/** One line a quote, by tenor and then seniority. */
export const merged = (equivalents: QuoteEquivalent[]): QuoteEquivalent[] =>
  [...groupBy(equivalents, ({ quote }) => quote).values()]
    .map((own) => ({ ...own[0], notional: sum(own.map(({ notional }) => notional)) }))
    .sort((a, b) => a.tenor - b.tenor || a.quote.attach - b.quote.attach);

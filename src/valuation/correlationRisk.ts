// Risk to correlation. A model with no correlation of its own has it through the quoted tranches that a position is
// equivalent to, so every model states it in the market's language.
import { isWholePool } from '../market/trade.ts';
import { demand } from '../math/errors.ts';
import { memoised } from '../math/memo.ts';
import { DEFAULT_MODEL } from '../models/spec.ts';
import type { Position } from './contract.ts';
import { unitTranche } from './instruments.ts';
import { hedgingOf, quoteEquivalents } from './quoteRisk.ts';
import type { Valuation } from './valuation.ts';

/** For one correlation a point higher. A model with one for every strike names none. */
export interface CorrelationRisk {
  tenor: number;
  indexStrike?: number;
  change: number;
}

const byBaseCorrelation = memoised((valuation: Valuation) => valuation.under({ model: DEFAULT_MODEL }), new WeakMap());

/** A valuation whose model has correlations, and the positions in it that answer them as this one does. */
export function withCorrelations(valuation: Valuation, position: Position) {
  const sources = valuation.sourcesOf(position.on);
  if (isWholePool(position) || valuation.legs(position).outstanding === 0) return { valuation, positions: [] };
  if (sources.every((source) => source.model().withCorrelations)) return { valuation, positions: [position] };
  const skew = byBaseCorrelation(valuation);
  const positions = quoteEquivalents(valuation, position).map(({ tenor, quote, notional }) => {
    const fit = skew.fitOf(tenor);
    demand(typeof fit !== 'string', `This model moves correlation through the base correlations. ${String(fit)}`);
    return { ...unitTranche(skew, tenor, quote), notional };
  });
  return { valuation: skew, positions };
}

export function correlationRisks(marking: Valuation, position: Position): CorrelationRisk[] {
  const { valuation, positions } = withCorrelations(marking, position);
  return positions.flatMap((own) =>
    valuation.sourcesOf(own.on).flatMap(({ tenor }) => {
      const { reshapings, moves } = hedgingOf(valuation)(tenor);
      return moves.map((move, at) => ({ tenor, ...reshapings[at], change: valuation.profitOf(own, move) }));
    }),
  );
}

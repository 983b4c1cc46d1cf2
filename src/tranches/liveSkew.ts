import { atLevel, bySeniority, levelOf, modelLevel, styleOf, type TrancheQuote } from '../market/quotes.ts';
import { baseCorrelations } from './base.ts';
import { legsBetween } from './skewModel.ts';
import { modelOfTable, type SkewTable } from './skewTable.ts';

// From quotes to base correlations and back, on a table, quickly enough for every frame of a drag.

export interface BasePoint {
  x: number;
  y: number | null;
}

/** By the par method, at each detachment below 100%. */
export function basesOn(table: SkewTable, tranches: TrancheQuote[]): BasePoint[] {
  const model = modelOfTable(table);
  const quotes = tranches
    .filter(({ attach, detach }) => model.currentStrike(detach) > model.currentStrike(attach))
    .sort(bySeniority);
  return baseCorrelations(model, quotes).flatMap(({ status, base }, i) =>
    status === 'not-needed' ? [] : { x: quotes[i].detach, y: base },
  );
}

/**
 * The quotes once one base correlation has moved and the others have held. Only the tranches that end or begin at its
 * strike change. Undefined where a spread would be negative.
 */
export function quotesWithBase(
  table: SkewTable,
  tranches: TrancheQuote[],
  strike: number,
  correlation: number,
): TrancheQuote[] | undefined {
  const model = modelOfTable(table);
  const held = new Map(basesOn(table, tranches).map(({ x, y }) => [x, y]));
  const correlationAt = (at: number) => ([0, 1].includes(model.currentStrike(at)) ? 0 : held.get(at));
  const moved = tranches.map((quote) => {
    const ends = [quote.attach, quote.detach];
    if (!ends.includes(strike) || ends.some((end) => typeof correlationAt(end) !== 'number'))
      return { quote, level: levelOf(quote) };
    const levelAt = (own: (end: number) => number) => {
      const [lower, upper] = ends.map((end) => model.baseLegs(own(end), [end])[0]);
      return modelLevel(quote, legsBetween(lower, upper));
    };
    // A senior to 100% keeps its basis to the model.
    const change =
      levelAt((end) => (end === strike ? correlation : (correlationAt(end) ?? 0))) -
      levelAt((end) => correlationAt(end) ?? 0);
    return { quote, level: levelOf(quote) + change };
  });
  if (moved.some(({ quote, level }) => styleOf(quote) === 'spread' && level < 0)) return undefined;
  return moved.map(({ quote, level }) => {
    if (level === levelOf(quote)) return quote;
    if (quote.baseCorrelation === undefined) return atLevel(quote, level);
    const baseCorrelation = quote.detach === strike ? Number(correlation.toFixed(4)) : quote.baseCorrelation;
    return { ...atLevel(quote, level), baseCorrelation };
  });
}

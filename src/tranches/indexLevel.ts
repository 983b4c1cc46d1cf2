// What the tranches say of the index's level.
import { hasCorrelationQuotes } from '../market/correlationQuotes.ts';
import { hasLevel, indexLevelText, levelAs } from '../market/indices/level.ts';
import { levelBasisOf, type Market, marketOfQuotes, type PoolAssumptions, setAtSpread } from '../market/market.ts';
import { poolSpread } from '../market/pool.ts';
import { type IndexLevel, type QuoteSet, trancheLabel, type TrancheQuote } from '../market/quotes.ts';
import { bpText, toPercent } from '../market/units.ts';
import { dot } from '../math/arrays.ts';
import { InputError, unlessRefused } from '../math/errors.ts';
import { baseCorrelations } from './base.ts';
import { correlationModel, outstandingQuotes } from './model.ts';
import { curveThroughSolved, legsOffSkew } from './skewCurve.ts';

const NEUTRAL_CORRELATION = 0.3;

export interface ImpliedLevel extends IndexLevel {
  /** The level, and what it rests on. */
  summary: string;
}

/** Where the top of the capital structure is not quoted: its spread over that of the most senior tranche that is. */
const SUPER_SENIOR_SHARE = 0.4;
const ROUGH_ANNUITY_SHARE = 0.85;
const MOST_ROUNDS = 30;

/** The level at which the index's protection is the sum of its tranches'. Undefined where they leave a gap. */
export function impliedIndexLevel(set: QuoteSet, options: PoolAssumptions): ImpliedLevel | undefined {
  // Correlations fit any level.
  if (hasCorrelationQuotes(set)) return undefined;
  const at = (indexSpread: number) => ({ ...set, indexSpread, indexUpfront: undefined });
  let market = marketOfQuotes(at(0.01), options);
  const first = correlationModel(market);
  const quotes = outstandingQuotes(first, set);
  const strikeOf = (strike: number) => first.engine.currentStrike(strike);
  if (quotes.length === 0 || quotes.some(({ attach }, i) => strikeOf(attach) !== strikeOf(quotes[i - 1]?.detach ?? 0)))
    return undefined;
  const top = quotes[quotes.length - 1];
  const widths = quotes.map(({ attach, detach }) => strikeOf(detach) - strikeOf(attach));
  const unquoted = 1 - strikeOf(top.detach);
  const sumOver = (annuities: number[]) => {
    const protections = quotes.map(({ upfront, spread }, i) => upfront + spread * annuities[i]);
    const [protection, annuity] = [protections, annuities].map((parts) => parts[parts.length - 1]);
    return {
      total: dot(widths, protections) + unquoted * SUPER_SENIOR_SHARE * protection,
      topSpread: protection / annuity,
    };
  };

  const rough = ROUGH_ANNUITY_SHARE * market.contract.years;
  let spread = sumOver(quotes.map(() => rough)).total / rough;
  // The tranches' annuities hardly depend on the index's level, so this settles in a few rounds.
  for (let round = 0; round < MOST_ROUNDS && spread > 0; round++) {
    market = marketOfQuotes(at(spread), options);
    const model = correlationModel(market);
    const curve = curveThroughSolved(model, set) ?? (() => NEUTRAL_CORRELATION);
    const { total, topSpread } = sumOver(legsOffSkew(model, curve, quotes).map(({ annuity }) => annuity));
    const [whole] = legsOffSkew(model, curve, [{ attach: 0, detach: 1 }]);
    const step = (total - whole.protection) / whole.annuity;
    spread += step;
    if (Math.abs(step) > 1e-7) continue;
    const level = roundedLevel(market, spread);
    const assumed = `, if the unquoted ${trancheLabel({ attach: top.detach, detach: 1 })} pays ${bpText(SUPER_SENIOR_SHARE * topSpread, 1)}. That is a guess: ${toPercent(SUPER_SENIOR_SHARE)}% of the spread below it`;
    return {
      ...level,
      summary: `The tranches add up to an index at ${indexLevelText(level)}${unquoted > 0 ? assumed : ''}.`,
    };
  }
  return undefined;
}

/** As a user would type it: a spread to 0.01 bp, or a price to 0.001. */
function roundedLevel(market: Market, spread: number): IndexLevel {
  const { indexUpfront } = levelAs(market.terms?.quotedAs ?? 'spread', spread, levelBasisOf(market));
  return indexUpfront === undefined
    ? { indexSpread: Number(spread.toFixed(6)) }
    : { indexUpfront: Number(indexUpfront.toFixed(5)) };
}

const SEARCHED_RATIOS = [1.02, 1.04, 1.07, 1.1, 1.15, 1.2, 1.3, 1.45, 1.7, 2];
const BISECTIONS = 5;

/** The index level nearest the quoted one, within a factor of two, at which a tranche has a base correlation. */
export function levelThatSolves(
  set: QuoteSet,
  options: PoolAssumptions,
  market: Market,
  quotes: TrancheQuote[],
): IndexLevel | undefined {
  const quoted = market.levels.at(0)?.indexSpread ?? poolSpread(market.pool, market.contract);
  const solves = (ratio: number) =>
    unlessRefused(() => {
      const moved = correlationModel(marketOfQuotes(setAtSpread(set, market, quoted * ratio), options));
      return baseCorrelations(moved, quotes).at(-1)?.status === 'solved';
    });
  for (const [i, size] of SEARCHED_RATIOS.entries()) {
    const direction = [1, -1].find((sign) => solves(size ** sign));
    if (direction === undefined) continue;
    let [failing, solving] = [SEARCHED_RATIOS[i - 1] ?? 1, size].map((ratio) => ratio ** direction);
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (failing + solving) / 2;
      if (solves(middle)) solving = middle;
      else failing = middle;
    }
    // A little inside, so that rounding does not put it back out of reach.
    return roundedLevel(market, quoted * solving + direction * 2e-6);
  }
  return undefined;
}

/** The market of the quotes. Where it has no level to stand on, the refusal offers one. */
export function marketOrOffer(set: QuoteSet, options: PoolAssumptions): Market {
  const { pool = {} } = options;
  if (hasLevel(set) || 'names' in pool || (pool.spread ?? pool.hazard) !== undefined)
    return marketOfQuotes(set, options);
  const offer = impliedIndexLevel(set, options)?.summary;
  throw new InputError(
    `There is neither an index spread nor a pool to take default probabilities from. Supply one.${offer ? ` ${offer}` : ''}`,
  );
}

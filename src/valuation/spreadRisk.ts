// Risk to the index's spreads, on each quoted tenor that moves the mark.
import { upfrontOver } from '../market/legs.ts';
import { BASIS_POINT } from '../market/units.ts';
import { tabulate } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { Memo, memoised } from '../math/memo.ts';
import type { Position } from './contract.ts';
import { unitIndex } from './instruments.ts';
import { quotedSpreadOf } from './marketBumps.ts';
import { spreadMove, toSpreadMove } from './moves.ts';
import { mainOf } from './tenors.ts';
import { type Move, poolLegsOf, type Valuation } from './valuation.ts';

export interface TenorSpreadRisk {
  tenor: number;
  /** For that tenor of the index 1 bp wider. */
  spread01: number;
  /** The protection on that tenor of the index, in its original notional, that has the same risk. */
  indexEquivalent: number;
}

/** Which other tenors move with one, in proportion. Between two tenors, each of them takes those on its own side. */
type Reach = 'all' | 'shorter' | 'longer';

/** Three evenly spaced levels of a spread. A level that is today's has no move. */
interface Stencil {
  step: number;
  moves: [low?: Move, middle?: Move, high?: Move];
}

const RISKLESS = 1e-10;

function stencilOf({ markets }: Valuation, tenor: number, reach: Reach): Stencil {
  const spread = quotedSpreadOf(markets.index(tenor).market);
  if (spread < RISKLESS)
    return { step: BASIS_POINT, moves: [undefined, toSpreadMove(BASIS_POINT), toSpreadMove(2 * BASIS_POINT)] };
  const step = Math.min(BASIS_POINT, spread / 20);
  const moves = (other: number) => reach === 'all' || (reach === 'shorter' ? other <= tenor : other >= tenor);
  const by = (ratio: number) =>
    spreadMove(
      markets,
      tabulate(Math.max(markets.tenors.length, 1), (other) => (moves(other) ? ratio : 1)),
    );
  return { step, moves: [by(1 - step / spread), undefined, by(1 + step / spread)] };
}

const stencilsOf = memoised((valuation: Valuation) => {
  const known = new Memo<Stencil>(Infinity);
  return (tenor: number, reach: Reach) => known.get(`${tenor} ${reach}`, () => stencilOf(valuation, tenor, reach));
}, new WeakMap());

/** What one unit of a tenor of the index gains from a move. Its own curves price it, whatever the model or the view. */
export function indexProfit(valuation: Valuation, tenor: number, move?: Move): number {
  const { on, coupon } = unitIndex(valuation, tenor);
  const [source] = valuation.sourcesOf(on);
  const [before, after] = [source, valuation.pricingOf(source, move)].map(({ market }) =>
    upfrontOver(coupon, poolLegsOf(market)),
  );
  return source.market.pool.surviving * (after - before);
}

/** The change for 1 bp: across both sides of today's spread, or upward where there is no room below. */
function slopeOn({ step, moves: [low, middle, high] }: Stencil, profitOf: (move?: Move) => number): number {
  return ((middle ? profitOf(middle) : (profitOf(high) - profitOf(low)) / 2) * BASIS_POINT) / step;
}

/** The slopes on the two sides of today's spread may differ by this share of their sum, which is nine to one. */
const MOST_KINK = 0.8;

/** A slope means nothing across a step or a sharp corner. A difference under `negligible`, for 1 bp, does not count. */
function checkSlope(
  { step, moves: [low, middle, high] }: Stencil,
  profitOf: (move?: Move) => number,
  negligible: number,
) {
  if (middle) return;
  const wider = profitOf(high);
  const tighter = -profitOf(low);
  const allowed = MOST_KINK * (Math.abs(wider) + Math.abs(tighter)) + (negligible * step) / BASIS_POINT;
  demand(
    Math.abs(wider - tighter) <= allowed,
    "Its value has a step or a sharp corner at today's spread, so a wider and a tighter index give no one delta.",
  );
}

/** With the model held. `tenorRisks` also knows how a model of paths shares this between two tenors. */
export function spreadRisks(valuation: Valuation, position: Position): TenorSpreadRisk[] {
  const stencils = stencilsOf(valuation);
  const sources = valuation.sourcesOf(position.on);
  return sources.map(({ tenor }, i) => {
    const reach = sources.length === 1 ? 'all' : i === 0 ? 'shorter' : 'longer';
    const profitOf = memoised((move?: Move) => (move ? valuation.profitOf(position, move) : 0));
    const stencil = stencils(tenor, reach);
    const spread01 = slopeOn(stencil, profitOf);
    const index01 = slopeOn(stencils(tenor, 'all'), (move) => indexProfit(valuation, tenor, move));
    checkSlope(stencil, profitOf, Math.abs(position.notional * index01));
    return { tenor, spread01, indexEquivalent: spread01 / index01 };
  });
}

/** The change in spread 01 for 1 bp more, with every tenor moving in proportion. */
export function gamma(valuation: Valuation, position: Position): number {
  const { step, moves } = stencilsOf(valuation)(mainOf(valuation.sourcesOf(position.on)).tenor, 'all');
  const [low, middle, high] = [0, 1, 2]
    .map((i) => moves[i])
    .map((move) => (move ? valuation.profitOf(position, move) : 0));
  return (high - 2 * middle + low) * (BASIS_POINT / step) ** 2;
}

// A hedge in the quoted tranches, with the risk that it leaves.
import { moneyText } from '../market/money.ts';
import { type Trade, underlyingText } from '../market/trade.ts';
import { counted, percentText } from '../market/units.ts';
import type { HedgeCheck } from '../valuation/hedges.ts';
import { BUY_PROTECTION, type Column, percentColumn, SELL_PROTECTION } from './columns.ts';

export type HedgeLeg = Omit<Trade, 'id'> & {
  currency?: string;
  /** The share of the risk that this leg and those before it leave. */
  riskLeft?: number;
};

export const withRiskLeft = (legs: HedgeLeg[], check?: HedgeCheck): HedgeLeg[] =>
  legs.map((leg, i) => ({ ...leg, riskLeft: check?.risk?.left[i] }));

/** None where no leg has one. */
export const riskLeftColumns = (legs: HedgeLeg[]): Column<HedgeLeg>[] =>
  legs.some(({ riskLeft }) => riskLeft !== undefined)
    ? [percentColumn('Risk left', ({ riskLeft }) => riskLeft, 1)]
    : [];

export const RISK_LEFT_TEXT =
  'The legs are in order of importance, each with the risk that is left after it. Risk is the standard deviation of value over the paths of hazard rates, to maturity. It leaves out which names default.';

/** More would not make a sentence. */
const MOST_LEGS_TOLD = 3;

const legText = (leg: HedgeLeg): string =>
  `${leg.notional > 0 ? BUY_PROTECTION : SELL_PROTECTION} on ${moneyText(Math.abs(leg.notional), leg.currency)} of ${leg.tenor} ${underlyingText(leg)}`;

/** The few legs that matter and what they leave, or why there is no hedge. Nothing, where the model cannot say. */
export function trancheHedgeText(legs: HedgeLeg[], { withheld, risk }: HedgeCheck = {}): string | undefined {
  if (withheld) return `There is no hedge in the quoted tranches. ${withheld}`;
  if (!risk) return undefined;
  const { unhedged, left, leading } = risk;
  const share = (count: number) => percentText(left[count - 1], left[count - 1] < 0.095 ? 1 : 0);
  const first =
    leading > MOST_LEGS_TOLD
      ? `the first ${counted(leading, 'leg')} matter most`
      : legs.slice(0, leading).map(legText).join(', and ');
  const all = leading < legs.length ? `, and all ${legs.length} legs leave ${share(legs.length)}` : '';
  return `In the quoted tranches, ${first}. That leaves ${share(leading)} of a risk of ${moneyText(unhedged, legs[0].currency)}${all}.`;
}

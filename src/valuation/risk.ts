// A position's risk under any model. docs/methods/valuation.md says what each move holds fixed.
import { assumption, type Remark } from '../market/remarks.ts';
import { BASIS_POINT, POINT } from '../market/units.ts';
import { groupBy, sum } from '../math/arrays.ts';
import { demand, orWhyNot, unlessRefused } from '../math/errors.ts';
import { memoised } from '../math/memo.ts';
import type { Position } from './contract.ts';
import { correlationRisks } from './correlationRisk.ts';
import { recoveryMove, shiftMove } from './moves.ts';
import { type NameRisk, nameRisks } from './nameRisk.ts';
import { tenorRisks } from './tenorRisk.ts';
import { mainOf } from './tenors.ts';
import type { Move, Valuation } from './valuation.ts';

export const RISK_PARTS = ['indexEquivalent', 'spread01', 'correlation01', 'rate01', 'carry', 'theta'] as const;

/** Amounts are in the unit of the notional, for its holder. One that the model cannot give is NaN, and a remark says why. */
export interface RiskFigures {
  /** The index protection, in original notional, that has the same spread risk: positive as if bought. The hedge is its opposite. */
  indexEquivalent: number;
  /** For the index 1 bp wider. */
  spread01: number;
  /** For all correlations one point higher. */
  correlation01: number;
  /** For forward rates 1 bp higher. */
  rate01: number;
  /** For one day: the coupon, and the change in clean value. */
  carry: number;
  theta: number;
}

export interface TenorRisk extends RiskFigures {
  tenor: string;
}

export interface PositionRisk extends RiskFigures {
  /** The quoted tenor that does most to value it. */
  tenor: string;
  /** On each quoted tenor that moves its mark. These add up to the whole. */
  byTenor: TenorRisk[];
  /** For each of the index's base correlations one point higher. */
  correlationByStrike: { tenor: string; strike: number; change: number }[];
  names: NameRisk[];
  remarks: Remark[];
}

/** Each way, since at the end of a range only one is open. */
const movesOf = memoised(
  ({ markets }: Valuation) => ({
    rate: memoised((sign: number) => shiftMove(markets, { rate: sign * BASIS_POINT })),
    day: memoised((days: number) => shiftMove(markets, { days })),
    recovery: memoised((sign: number) => recoveryMove(markets, sign * POINT)),
  }),
  new WeakMap(),
);

/** The change for a move up. Where that is refused, it is the one for a move down, reversed. */
const eitherWay = (valuation: Valuation, position: Position, moveBy: (sign: number) => Move): number =>
  unlessRefused(() => valuation.profitOf(position, moveBy(1))) ?? -valuation.profitOf(position, moveBy(-1));

/** For recoveries one point higher, at the same spreads. */
export function recovery01(valuation: Valuation, position: Position): number {
  const setsRecovery = valuation.sourcesOf(position.on).some(({ tenor, market }) => {
    const fit = valuation.fitOf(tenor);
    return market.recoveryModel === 'hamilton' || (typeof fit !== 'string' && fit.setsRecovery);
  });
  demand(!setsRecovery, 'Recoveries fall as defaults rise under this model, so they have no level to move.');
  return eitherWay(valuation, position, movesOf(valuation).recovery);
}

export const withheld = (title: string, reason: string): Remark =>
  assumption('measure-withheld', `There is no ${title}. ${reason}`);

/** The measure, or undefined with a remark that says why there is none. */
export function measured<Figure>(title: string, remarks: Remark[], measure: () => Figure): Figure | undefined {
  const result = orWhyNot(() => ({ figure: measure() }));
  if (typeof result !== 'string') return result.figure;
  remarks.push(withheld(title, result));
  return undefined;
}

export const tenorLabel = ({ markets }: Valuation, tenor: number): string => markets.tenors.at(tenor)?.set.tenor ?? '';

export function positionRisk(valuation: Valuation, position: Position): PositionRisk {
  const { notional, coupon } = position;
  const remarks: Remark[] = [];
  const sources = valuation.sourcesOf(position.on);
  const spreads = tenorRisks(valuation, position, remarks);
  const correlations = measured('correlation risk', remarks, () => correlationRisks(valuation, position));
  const moves = movesOf(valuation);
  const rate01 = measured('rate risk', remarks, () => eitherWay(valuation, position, moves.rate)) ?? NaN;
  const theta = measured('theta', remarks, () => eitherWay(valuation, position, moves.day)) ?? NaN;
  // Coupons accrue ACT/360, as they do in the book's profit. A forward start has none yet.
  const carry = position.on.start ? 0 : (-notional * valuation.legs(position).outstanding * coupon) / 360;

  const byTenor = sources.map(({ tenor, weight }, i) => ({
    tenor: tenorLabel(valuation, tenor),
    indexEquivalent: spreads[i].indexEquivalent,
    spread01: spreads[i].spread01,
    correlation01: correlations ? sum(correlations.map((own) => (own.tenor === tenor ? own.change : 0))) : NaN,
    rate01: weight * rate01,
    carry: weight * carry,
    theta: weight * theta,
  }));
  const byStrike = groupBy(correlations ?? [], ({ tenor, indexStrike }) => `${tenor} ${indexStrike}`);
  return {
    tenor: tenorLabel(valuation, mainOf(sources).tenor),
    ...totalRisk(byTenor),
    byTenor,
    correlationByStrike: [...byStrike.values()].flatMap((own) => {
      const [{ tenor, indexStrike: strike }] = own;
      const change = sum(own.map((part) => part.change));
      return strike === undefined ? [] : { tenor: tenorLabel(valuation, tenor), strike, change };
    }),
    names: measured('risk by name', remarks, () => nameRisks(valuation, position)) ?? [],
    remarks,
  };
}

export function totalRisk(risks: RiskFigures[]): RiskFigures {
  const total = (part: keyof RiskFigures) => sum(risks.map((risk) => risk[part]));
  return {
    indexEquivalent: total('indexEquivalent'),
    spread01: total('spread01'),
    correlation01: total('correlation01'),
    rate01: total('rate01'),
    carry: total('carry'),
    theta: total('theta'),
  };
}

/** Rows that have the same key, as one row with the amounts added up. */
export function addedUp<Part extends string, Row extends Record<Part, number>>(
  rows: Row[],
  keyOf: (row: Row) => unknown,
  parts: readonly Part[],
): Row[] {
  return [...groupBy(rows, keyOf).values()].map((own) => ({
    ...own[0],
    ...Object.fromEntries(parts.map((part) => [part, sum(own.map((row) => row[part]))])),
  }));
}

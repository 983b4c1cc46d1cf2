// The base correlations that one day's prices imply under each recovery model.
import { nthColour } from '../../charts/palette.ts';
import { type DayMarket, inMarket } from '../../market/days/marketOn.ts';
import {
  assumptionsUnder,
  RECOVERY_RULES,
  RECOVERY_TITLES,
  type RecoveryRule,
  recoveryRuleOf,
} from '../../market/recoveryRules.ts';
import { doubt, type Remark } from '../../market/remarks.ts';
import { fixed, toPercent } from '../../market/units.ts';
import { ascending, extent } from '../../math/arrays.ts';
import type { HistoryDay } from '../../studies/history.ts';
import { type Column, percentColumn } from '../../tables/columns.ts';
import type { BaseMethod } from '../../tranches/base.ts';
import { chart, type Content, table } from '../core/parts.ts';
import type { Work } from '../core/work.ts';
import { CORRELATION, DETACHMENT } from './charts.ts';
import type * as tasks from './tasks.ts';

export interface RecoverySkew extends Pick<HistoryDay, 'bases' | 'error' | 'gap'> {
  recovery: RecoveryRule;
}

/** Undefined until all are solved. */
export function skewsByRecovery(
  market: DayMarket,
  method: BaseMethod,
  work: Work<typeof tasks>,
): RecoverySkew[] | undefined {
  const solved = RECOVERY_RULES.flatMap((recovery) => {
    const input = inMarket(market, { method, ...assumptionsUnder(recovery, market.terms.recovery) });
    return work.result('baseHistory', [input])?.map(({ bases, error, gap }) => ({ recovery, bases, error, gap })) ?? [];
  });
  return solved.length === RECOVERY_RULES.length ? solved : undefined;
}

export const strikesIn = (skews: RecoverySkew[]): number[] =>
  ascending(skews.flatMap(({ bases }) => bases.map(({ detach }) => detach)));

const baseAt = ({ bases }: RecoverySkew, strike: number) => bases.find(({ detach }) => detach === strike)?.base;

export const recoveryColumns = (skews: RecoverySkew[]): Column<number>[] => [
  { header: 'Detachment', value: (strike) => `${toPercent(strike)}%` },
  ...skews.map((skew) =>
    percentColumn<number>(RECOVERY_TITLES[skew.recovery], (strike) => baseAt(skew, strike) ?? 'none', 2),
  ),
];

export const recoveryRemarks = (skews: RecoverySkew[]): Remark[] =>
  skews.flatMap(({ recovery, error, gap }) =>
    (error ?? gap) ? doubt('recovery-not-solved', `${RECOVERY_TITLES[recovery]} recovery: ${error ?? gap}`) : [],
  );

function gapSentence(skews: RecoverySkew[]): string {
  const [plain, krekel] = skews;
  const gaps = strikesIn(skews).flatMap((strike) => {
    const gap = (baseAt(plain, strike) ?? NaN) - (baseAt(krekel, strike) ?? NaN);
    return Number.isNaN(gap) ? [] : gap;
  });
  if (gaps.length === 0 || gaps.some((gap) => gap <= 0)) return '';
  const ends = Object.values(extent(gaps)).map((gap) => fixed(100 * gap, 1));
  return ` A fixed recovery needs ${[...new Set(ends)].join(' to ')} points more than Krekel’s three recoveries.`;
}

export function recoveryChart(skews: RecoverySkew[], { options }: DayMarket): Content {
  const strikes = strikesIn(skews);
  const inUse = recoveryRuleOf(options);
  const series = skews.map((skew, at) => ({
    name: `${RECOVERY_TITLES[skew.recovery]}${skew.recovery === inUse ? ', in use' : ''}`,
    x: strikes,
    y: strikes.map((strike) => baseAt(skew, strike)),
    colour: nthColour(at),
    style: 'dotted-line' as const,
    variant: skew.recovery === inUse ? 0 : 1,
  }));
  return chart(
    'The skew by recovery model',
    { x: { ...DETACHMENT, includesZero: true, ticks: strikes }, y: CORRELATION, series },
    { caption: `Every line gives the same tranche prices.${gapSentence(skews)}`, remarks: recoveryRemarks(skews) },
  );
}

export const recoveryTable = (skews: RecoverySkew[]): Content =>
  table('Base correlations by recovery model', recoveryColumns(skews), strikesIn(skews));

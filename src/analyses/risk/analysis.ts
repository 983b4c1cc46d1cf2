import type { ChartSpec } from '../../charts/spec.ts';
import type { Remark } from '../../market/remarks.ts';
import { fixed, toPercent } from '../../market/units.ts';
import { extent } from '../../math/arrays.ts';
import { type Column, protectionColumn, signedMoneyColumn } from '../../tables/columns.ts';
import { trancheHedgeText, withRiskLeft } from '../../tables/trancheHedge.ts';
import { measureOf, NAME_RISK_COLUMNS, RISK_MEASURES, STRIKE_RISK_COLUMNS } from '../../tables/pricingResults.ts';
import { CORRELATION_MOVES, type DealRisk, type RiskRequest, SPREAD_MOVES } from '../../valuation/dealRisk.ts';
import { chart, type Content, figures, headline, table } from '../core/parts.ts';
import { defineAnalysis } from '../core/record.ts';
import { requiredSet, type Source } from '../core/source.ts';
import {
  forEachTranche,
  type HedgeLeg,
  hedgeTable,
  indexHedgeText,
  inUnitsOf,
  moneyAxis,
  moneyHeadline,
} from '../shared/amounts.ts';
import { dealChecks, type DealInputs, readDeal, settledRequest } from '../shared/deal.ts';
import { DEAL_OPTIONS, type DealParameters, positionOf } from '../shared/dealOptions.ts';
import { oddDayRemark } from '../shared/oddQuotes.ts';
import { sharedFit } from '../shared/sharedFit.ts';

export interface RiskInputs extends DealInputs {
  positions: Pick<RiskRequest, 'attach' | 'detach' | 'notional' | 'coupon'>[];
}

interface RiskResult {
  positions: DealRisk[];
  currency?: string;
  remarks: Remark[];
}

const ofEach =
  (draw: (risk: DealRisk, currency?: string) => Content | false | undefined) =>
  ({ positions, currency }: RiskResult) =>
    forEachTranche(positions, (risk) => draw(risk, currency));

const paidIn = (currency: string | undefined, legs: HedgeLeg[]) => legs.map((leg) => ({ ...leg, currency }));

const profitChart = (profit: number[][], currency?: string): ChartSpec => ({
  x: { title: 'Relative move in spreads', unit: '%', type: 'category' },
  y: { title: 'Move in correlation', unit: 'points', type: 'category' },
  heatMap: {
    x: SPREAD_MOVES.map((move) => String(toPercent(move))),
    y: CORRELATION_MOVES.map((move) => String(toPercent(move))),
    z: profit,
    scale: moneyAxis('Profit', currency),
    digits: 0,
    isDiverging: true,
  },
});

const measureColumns = (risk: DealRisk): Column<(typeof RISK_MEASURES)[number]>[] => [
  { header: 'Measure', value: ({ title }) => title },
  signedMoneyColumn('Amount', ({ part }) => measureOf(risk, part) ?? 'none'),
  {
    header: 'What moves, and what holds',
    value: ({ part, holds }) =>
      part === 'indexEquivalent' ? 'The protection on the index that has the same spread risk.' : holds,
  },
];

const leadingColumns = (currency?: string): Column<DealRisk>[] => [
  protectionColumn('Index equivalent', ({ indexEquivalent }) => indexEquivalent, currency),
  signedMoneyColumn('Spreads 1 bp wider', ({ spread01 }) => spread01, currency),
  signedMoneyColumn('Correlation 1 point higher', ({ correlation01 }) => correlation01, currency),
  signedMoneyColumn('Worst single default', ({ names }) => extent(names.map((own) => own.jumpToDefault)).low, currency),
];

export default defineAnalysis({
  id: 'risk',
  summary: 'the risk of a tranche, or of a book of them',
  options: DEAL_OPTIONS,

  read: (source: Source, terms: DealParameters): RiskInputs => ({
    ...readDeal(source, requiredSet(source), terms),
    checks: dealChecks(source, requiredSet(source), terms),
    positions: [{ ...positionOf(terms), coupon: terms.coupon }],
  }),

  basis: ({ basis }) => basis,
  tasks: () => import('./tasks.ts'),

  run(inputs, work): RiskResult | undefined {
    const settled = settledRequest(inputs, work);
    if (!settled) return undefined;
    const onFit = work.sharing(sharedFit(settled.request, settled.request.quotes));
    const asked = inputs.positions.map((position) => onFit.result('risk', { ...settled.request, ...position }));
    const positions = asked.filter((risk) => risk !== undefined);
    if (positions.length < asked.length) return undefined;
    const odd = oddDayRemark(settled.request.quotes?.date, inputs.checks, work);
    const remarks = [...odd, ...settled.remarks, ...positions.flatMap((risk) => risk.remarks)];
    return { positions, currency: inputs.currency, remarks };
  },

  parts: {
    headline: ofEach(({ delta, dealerDelta, hedges }, currency) =>
      moneyHeadline(
        (amountOf) =>
          `Delta is ${fixed(delta, 2)}${dealerDelta === undefined ? '' : `, against the dealer's ${dealerDelta}`}.${hedges ? ` ${indexHedgeText(paidIn(currency, hedges.index), amountOf)}` : ''}`,
      ),
    ),

    figures: ofEach((risk, currency) => figures('The deal', leadingColumns(currency), risk)),

    measures: ofEach((risk, currency) =>
      table('Risk', inUnitsOf(currency, measureColumns(risk)), RISK_MEASURES, { isWide: true }),
    ),

    'hedge-summary': ofEach(({ hedges, trancheHedge }, currency) => {
      const text = hedges && trancheHedgeText(paidIn(currency, hedges.tranches), trancheHedge);
      return text !== undefined && headline(text, { isMinor: true });
    }),

    hedge: ofEach(
      ({ hedges, trancheHedge }, currency) =>
        hedges &&
        hedgeTable(
          'The hedge in the quoted tranches',
          withRiskLeft(paidIn(currency, hedges.tranches), trancheHedge),
          'At the mids, in place of the hedge in the index alone. It leaves no risk to spreads or to correlation.',
          trancheHedge?.withheld,
        ),
    ),

    profit: ofEach(({ profit }, currency) =>
      chart('Profit', profitChart(profit, currency), { height: 260, isWide: true }),
    ),

    'hedged-profit': ofEach(({ hedgedProfit }, currency) =>
      chart('Profit with the delta hedge', profitChart(hedgedProfit, currency), { height: 260, isWide: true }),
    ),

    names: ofEach(({ names }, currency) =>
      table(
        'Risk by name',
        inUnitsOf(currency, NAME_RISK_COLUMNS),
        names.toSorted((a, b) => Math.abs(b.spread01) - Math.abs(a.spread01)),
        {
          caption:
            'One name 1 bp wider at every tenor, or in default today at its recovery. The other names and the correlations at the strikes hold.',
        },
      ),
    ),

    strikes: ofEach(({ correlationByStrike }, currency) =>
      table(
        'Risk by strike',
        [{ header: 'Tenor', value: ({ tenor }) => tenor }, ...inUnitsOf(currency, STRIKE_RISK_COLUMNS)],
        correlationByStrike,
        { caption: "One of the index's base correlations one point higher. The others, and the mapped strikes, hold." },
      ),
    ),
  },

  choices: ({ offers = {} }) => offers,
});

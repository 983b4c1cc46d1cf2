import type { BookReport } from '../../book/report.ts';
import type { HoldingRisk, RiskTotals } from '../../book/risk.ts';
import { byTenor } from '../../market/tenor.ts';
import { sum, unique } from '../../math/arrays.ts';
import { type Column, protectionColumn, sideColumn, signedMoneyColumn } from '../../tables/columns.ts';
import {
  BOOK_STRIKE_COLUMNS,
  currencyColumn,
  RISK_TOTAL_COLUMNS,
  riskTotalRows,
  TRADE_RISK_COLUMNS,
} from '../../tables/bookResults.ts';
import { contractNamer } from '../../tables/tradeResults.ts';
import { type Content, figures, headline, table } from '../core/parts.ts';
import { withRiskLeft } from '../../tables/trancheHedge.ts';
import { forEachCurrency, type HedgeLeg, hedgeTable, indexHedgeText, moneyHeadline } from '../shared/amounts.ts';
import type { BookResult } from './result.ts';

/** More would not make a sentence. */
const MOST_LEGS_TOLD = 4;

const legsOf = (risks: HoldingRisk[], kind: keyof HoldingRisk['hedges']): HedgeLeg[] =>
  risks.flatMap(({ hedges, trancheHedge, currency }) =>
    withRiskLeft(hedges[kind], kind === 'tranches' ? trancheHedge : undefined).map((leg) => ({ ...leg, currency })),
  );

const ofLive =
  (draw: (risks: HoldingRisk[], report: BookReport) => Content | Content[]) =>
  ({ risks = [], report }: BookResult) =>
    report && risks.length > 0 && draw(risks, report);

const indicesIn = ({ byIndex }: RiskTotals, currency?: string) => byIndex.filter((own) => own.currency === currency);

/** These tiles are empty until the risk has arrived. */
export function leadingRiskColumns(risk: RiskTotals, currency?: string): Column<unknown>[] {
  const indices = indicesIn(risk, currency);
  const total = (part: 'spread01' | 'correlation01') =>
    indices.length > 0 ? sum(indices.map((own) => own[part])) : undefined;
  const worst = risk.byName
    .filter((own) => own.currency === currency)
    .sort((one, other) => one.jumpToDefault - other.jumpToDefault)
    .at(0);
  return [
    signedMoneyColumn('Spreads 1 bp wider', () => total('spread01'), currency),
    signedMoneyColumn('Correlation 1 point higher', () => total('correlation01'), currency),
    signedMoneyColumn('Worst single default', () => worst?.jumpToDefault, currency),
  ];
}

function riskTiles(risk: RiskTotals, currency?: string): Content {
  const indices = indicesIn(risk, currency);
  // Protection on different indices does not add up.
  const equivalent =
    indices.length === 1 ? [protectionColumn('Index equivalent', () => indices[0].indexEquivalent, currency)] : [];
  const carry = signedMoneyColumn('Carry, a day', () => sum(indices.map((own) => own.carry)), currency);
  return figures("The book's risk", [...equivalent, ...leadingRiskColumns(risk, currency), carry], risk);
}

export const RISK_PARTS = {
  hedge({ risks, date }: BookResult) {
    if (!risks) return undefined;
    if (risks.length === 0) return headline(`No trade is live with a market on ${date}.`);
    const legs = legsOf(risks, 'index');
    return moneyHeadline((amountOf) =>
      legs.length > MOST_LEGS_TOLD ? `The hedge in the index has ${legs.length} legs.` : indexHedgeText(legs, amountOf),
    );
  },

  'risk-figures': ofLive((_, { risk }) =>
    forEachCurrency(
      unique(risk.byIndex.map(({ currency }) => currency)).map((currency) => ({ currency })),
      ({ currency }) => riskTiles(risk, currency),
    ),
  ),

  indices: ofLive((_, { risk }) =>
    table('Risk by index and tenor', RISK_TOTAL_COLUMNS, riskTotalRows(risk), {
      isWide: true,
      caption: 'For the index 1 bp wider, correlations a point higher, rates 1 bp higher, and one day.',
    }),
  ),

  'index-hedge': ofLive((risks) =>
    hedgeTable('The hedge in the index', legsOf(risks, 'index'), 'At the mid. It leaves no spread risk at any tenor.'),
  ),

  'tranche-hedge': ofLive((risks) =>
    hedgeTable(
      'The hedge in the quoted tranches',
      legsOf(risks, 'tranches'),
      'At the mids. It leaves no risk to spreads, or to correlation at any strike.',
      risks
        .flatMap(({ label, trancheHedge: { withheld } }) => (withheld ? `${label} has none. ${withheld}` : []))
        .join(' '),
    ),
  ),

  risk: ofLive((risks, report) => {
    const positions = new Map(report.trades.map((position) => [position.id, position]));
    const contractOf = contractNamer(report.trades);
    const rows = risks.flatMap(({ trades, currency }) =>
      trades.toSorted(byTenor).flatMap((trade) => {
        const position = positions.get(trade.id);
        return position ? { ...trade, currency, position } : [];
      }),
    );
    const columns: Column<(typeof rows)[number]>[] = [
      { header: 'Contract', value: ({ position }) => contractOf(position) },
      sideColumn(({ position }) => position.notional),
      ...TRADE_RISK_COLUMNS,
      currencyColumn,
    ];
    const hasNames = rows.some(({ position }) => position.trade.name !== undefined);
    return table('Risk by trade', columns, rows, {
      isWide: true,
      caption: hasNames
        ? "A single name's spread 01 is for 1 bp of that name, and any other for 1 bp of the index."
        : undefined,
    });
  }),

  strikes: ofLive((_, { risk }) =>
    table('Risk by strike', [...BOOK_STRIKE_COLUMNS, currencyColumn], risk.byStrike, { isWide: true }),
  ),
};

import { isUnsafe, textsOf } from '../../../market/remarks.ts';
import { measureOf, NAME_RISK_COLUMNS, RISK_MEASURES, STRIKE_RISK_COLUMNS } from '../../../tables/pricingResults.ts';
import { fixed, toPercent } from '../../../market/units.ts';
import { CORRELATION_MOVES, type DealRisk, SPREAD_MOVES } from '../../../valuation/dealRisk.ts';
import { Chart } from '../../charts/Chart.tsx';
import type { ChartSpec } from '../../../charts/spec.ts';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { signedColumn } from '../../components/Signed.tsx';
import type { TableColumn } from '../../components/Table.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { useJob } from '../../jobs/useJob.ts';
import { HEDGE_COLUMNS, indexHedgeText } from '../../../tables/bookResults.ts';
import { dealRequest, type TabProps } from './deal.ts';

const profitChart = (profit: number[][]): ChartSpec => ({
  x: { title: 'Relative move in spreads', unit: '%', type: 'category' },
  y: { title: 'Move in correlation', unit: 'points', type: 'category' },
  heatMap: {
    x: SPREAD_MOVES.map((move) => String(toPercent(move))),
    y: CORRELATION_MOVES.map((move) => String(toPercent(move))),
    z: profit,
    scale: { title: 'Profit', unit: 'k' },
    digits: 0,
    isDiverging: true,
  },
});

function RiskPanels({ risks }: { risks: DealRisk }) {
  const columns: TableColumn<(typeof RISK_MEASURES)[number]>[] = [
    { header: 'Measure', value: ({ title }) => title },
    signedColumn({ header: 'Amount', digits: 0, value: ({ part }) => measureOf(risks, part) ?? 'none' }),
    {
      header: 'What moves, and what holds',
      value: ({ holds }) => holds,
      render: ({ holds }) => <span className="wrapped">{holds}</span>,
    },
  ];
  return (
    <>
      <TablePanel title="Risk" isWide columns={columns} rows={RISK_MEASURES} />
      <TablePanel
        title="The hedge in the quoted tranches"
        isWide
        columns={HEDGE_COLUMNS}
        rows={risks.hedges?.tranches ?? []}
        caption="At the mids, in place of the hedge in the index alone. It leaves no risk to spreads or to correlation."
      />
      <Chart title="Profit" height={260} spec={profitChart(risks.profit)} />
      <Chart title="Profit with the delta hedge" height={260} spec={profitChart(risks.hedgedProfit)} />
      <TablePanel
        title="Risk by name"
        columns={NAME_RISK_COLUMNS}
        rows={risks.names.toSorted((a, b) => Math.abs(b.spread01) - Math.abs(a.spread01))}
        caption="One name 1 bp wider at every tenor, or in default today at its recovery. The other names and the correlations at the strikes hold."
      />
      <TablePanel
        title="Risk by strike"
        columns={[{ header: 'Tenor', value: ({ tenor }) => tenor }, ...STRIKE_RISK_COLUMNS]}
        rows={risks.correlationByStrike}
        caption="One of the index's base correlations one point higher. The others, and the mapped strikes, hold."
      />
    </>
  );
}

export function RiskTab(props: TabProps) {
  const outcome = useJob('risk', dealRequest(props));
  return (
    <Results of={outcome}>
      {(risk) => (
        <>
          <p className="headline wide">
            Delta is {fixed(risk.delta, 2)}
            {risk.dealerDelta !== undefined && `, against the dealer's ${risk.dealerDelta}`}.{' '}
            {indexHedgeText(risk.hedges?.index ?? [])}
          </p>
          <Notes notes={textsOf(risk.remarks.filter(isUnsafe))} isWarning />
          <RiskPanels risks={risk} />
          <Notes notes={textsOf(risk.remarks.filter((remark) => !isUnsafe(remark)))} />
        </>
      )}
    </Results>
  );
}

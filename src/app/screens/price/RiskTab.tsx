import { textsOf } from '../../../market/remarks.ts';
import type { Deal } from '../../../workspace/schema.ts';
import {
  hedgeText,
  measureOf,
  NAME_RISK_COLUMNS,
  RISK_MEASURES,
  STRIKE_RISK_COLUMNS,
} from '../../../tables/pricingResults.ts';
import { fixed, toPercent } from '../../../market/units.ts';
import { CORRELATION_MOVES, type Risks, SPREAD_MOVES } from '../../../tranches/risk/dealRisk.ts';
import { Chart } from '../../charts/Chart.tsx';
import type { ChartSpec } from '../../../charts/spec.ts';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { signedColumn } from '../../components/Signed.tsx';
import type { TableColumn } from '../../components/Table.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { useJob } from '../../jobs/useJob.ts';
import { JointRisk } from './JointRisk.tsx';
import { gaussianOf, isGaussian, modelRequest, type TabProps } from './deal.ts';

const riskRequest = (props: TabProps, deal: Deal) => ({
  ...modelRequest(props, deal),
  ...gaussianOf(deal),
  attach: deal.attach,
  detach: deal.detach,
  coupon: deal.coupon,
  notional: deal.notional,
});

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

function RiskPanels({ risks }: { risks: Risks }) {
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
        columns={STRIKE_RISK_COLUMNS}
        rows={risks.correlationByStrike}
        caption="One of the index's base correlations one point higher. The others, and the mapped strikes, hold."
      />
    </>
  );
}

export const RiskTab = (props: TabProps) =>
  isGaussian(props.workspace.deal) ? <SkewRisk {...props} /> : <JointRisk {...props} />;

function SkewRisk(props: TabProps) {
  const outcome = useJob('risk', riskRequest(props, props.workspace.deal));
  return (
    <Results of={outcome}>
      {(risk) => (
        <>
          <p className="headline wide">
            Delta is {fixed(risk.delta, 2)}
            {risk.dealerDelta !== undefined && `, against the dealer's ${risk.dealerDelta}`}.{' '}
            {hedgeText(-risk.indexEquivalent, `${props.set.index} ${props.set.tenor}`)}
          </p>
          <Notes notes={textsOf(risk.remarks)} />
          <RiskPanels risks={risk} />
        </>
      )}
    </Results>
  );
}

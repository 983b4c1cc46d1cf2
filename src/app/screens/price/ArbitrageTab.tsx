import { BOUND_COLUMNS, TRANCHELET_CHECK_COLUMNS } from '../../../tables/pricingResults.ts';
import { inMarket } from '../../../market/days/marketOn.ts';
import { Chart } from '../../charts/Chart.tsx';
import { Results } from '../../components/Results.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { useJob } from '../../jobs/useJob.ts';
import { setInput } from '../../../workspace/market.ts';
import { dealRequest, isOnIndex, type TabProps } from './deal.ts';

export function ArbitrageTab(props: TabProps) {
  const { workspace, set } = props;
  const { deal } = workspace;
  const checks = useJob('checkTranchelets', dealRequest(props));
  const bounds = useJob(
    'modelFreeBounds',
    inMarket(setInput(workspace, set), { tranches: [{ attach: deal.attach, detach: deal.detach }] }),
  );
  return (
    <>
      <Results of={bounds}>
        {({ summary, isConsistent, tranches }) => (
          <>
            <p className={isConsistent ? 'headline wide' : 'notes warning wide'}>{summary}</p>
            <TablePanel
              title="Model-free bounds"
              isWide
              columns={BOUND_COLUMNS}
              rows={tranches}
              caption={
                isOnIndex(deal, set)
                  ? undefined
                  : "These are for the deal's strikes on the index's own pool and tenor. The quotes bound nothing on another pool."
              }
            />
          </>
        )}
      </Results>
      <Results of={checks}>
        {({ tranchelets }) => {
          const faulty = tranchelets.filter(({ faults }) => faults.length > 0);
          const points = (rows: typeof tranchelets) => ({
            x: rows.map(({ detach }) => detach),
            y: rows.map(({ parSpread }) => parSpread),
          });
          const isPositive = tranchelets.every(({ parSpread }) => parSpread > 1e-6);
          return (
            <>
              <Chart
                title="Tranchelets on the deal's pool"
                isWide
                height={280}
                caption={`${faulty.length} of ${tranchelets.length} show an arbitrage: a negative spread, one above its junior's, or an expected loss that falls with time.`}
                spec={{
                  x: { title: 'Detachment of a tranche 1% wide', unit: '%' },
                  y: { title: 'Par spread', unit: 'bp', type: isPositive ? 'log' : 'linear' },
                  series: [
                    { name: 'Par spread', ...points(tranchelets), colour: 'blue', style: 'dotted-line' },
                    { name: 'Arbitrage', ...points(faulty), colour: 'red', style: 'markers', variant: 4 },
                  ],
                }}
              />
              <TablePanel title="Tranchelets" isWide columns={TRANCHELET_CHECK_COLUMNS} rows={tranchelets} />
            </>
          );
        }}
      </Results>
    </>
  );
}

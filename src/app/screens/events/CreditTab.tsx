import { type CreditAndEquity, hasDefaultDates } from '../../../events/equity/credit.ts';
import { textsOf } from '../../../market/remarks.ts';
import { CONCORDANCE_COLUMNS, creditTable, DEGREES_COLUMNS } from '../../../tables/eventResults.ts';
import { percentText } from '../../../market/units.ts';
import { Chart } from '../../charts/Chart.tsx';
import { matrixChart } from '../../../charts/matrixChart.ts';
import { nthColour } from '../../../charts/palette.ts';
import type { ChartSpec } from '../../../charts/spec.ts';
import { NeedsData } from '../../components/NeedsData.tsx';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { loadSimulatedEconomy } from '../../importing/simulatedSample.ts';
import { useJob } from '../../jobs/useJob.ts';
import type { Prices } from './source.ts';

const tauChart = ({ concordance }: CreditAndEquity): ChartSpec => ({
  x: { title: 'Cohort', type: 'category', mostTicks: 6 },
  y: { title: 'Concordance' },
  series: CONCORDANCE_COLUMNS.slice(3).map(({ header, value }, i) => ({
    name: header,
    x: concordance.map(({ period }) => period),
    y: concordance.map(value),
    colour: nthColour(i),
  })),
});

export function CreditTab({ prices: { study } }: { prices: Prices }) {
  const isPossible = hasDefaultDates(study.data);
  const outcome = useJob('creditAndEquity', isPossible ? study : undefined);
  if (!isPossible)
    return (
      <NeedsData sample="Load the simulated industries" onSample={loadSimulatedEconomy}>
        This needs the firms' default dates as well: a file with name, group and default_date.
      </NeedsData>
    );
  return (
    <Results of={outcome}>
      {(found) => (
        <>
          <TablePanel
            title="Asset correlations of defaults and equity events"
            isWide
            {...creditTable(found)}
            caption={`By the joint default estimator.${found.sameFirm === null ? '' : ` The factor model puts a CDS and an EDS on one firm at ${percentText(found.sameFirm, 1)}.`}`}
          />
          <Notes notes={textsOf(found.remarks)} />
          <Chart
            title="The enlarged matrix"
            isWide
            height={460}
            spec={matrixChart(found.enlarged, 'Contract and group', 'Asset correlation', { hasDiagonal: true })}
          />
          <Chart
            title="Kendall's tau"
            height={270}
            spec={tauChart(found)}
            caption="Between each firm's default and its equity event."
          />
          <TablePanel
            title="Student-t copula"
            columns={DEGREES_COLUMNS}
            rows={found.degrees}
            caption="What fits joint equity events at the correlations of defaults."
          />
        </>
      )}
    </Results>
  );
}

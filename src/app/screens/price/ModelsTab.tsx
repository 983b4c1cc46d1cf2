import type { JobResult } from '../../../../workers/jobs.ts';
import { comparisonsOf } from '../../../tables/pricingResults.ts';
import { spreadColumn } from '../../../tables/results.ts';
import { levelText, trancheLabel } from '../../../market/quotes.ts';
import { bpText } from '../../../market/units.ts';
import { extent, unique } from '../../../math/arrays.ts';
import type { CopulaFit } from '../../../tranches/copulaFit.ts';
import { isOfArbitrage, isOfFit } from '../../../tranches/fitRemark.ts';
import { Chart } from '../../charts/Chart.tsx';
import { Gathered } from '../../components/Arrival.tsx';
import { Notes } from '../../components/Notes.tsx';
import type { TableColumn } from '../../components/Table.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { useJobs } from '../../jobs/useJob.ts';
import { dealText, marketRequest, type TabProps } from './deal.ts';

interface Row {
  title: string;
  prices?: JobResult<'price'>;
  status?: string;
}

const COLUMNS: TableColumn<Row>[] = [
  { header: 'Model', value: ({ title }) => title },
  spreadColumn('Par spread', ({ prices, status }) => prices?.tranches[0].parSpread ?? status),
  { header: 'Expected loss', unit: '%', digits: 2, value: ({ prices }) => prices?.tranches[0].expectedLoss },
];

function missColumns([first]: (Row & { fit: CopulaFit })[]): TableColumn<Row & { fit: CopulaFit }>[] {
  return [
    { header: 'Model', value: ({ title }) => title },
    ...first.fit.fits.map((quoted, i) => ({
      header: `${trancheLabel(quoted)} at ${levelText(quoted.style, quoted.quote)}`,
      digits: 2,
      value: ({ fit }: { fit: CopulaFit }) => levelText(quoted.style, fit.fits[i].model - quoted.quote),
    })),
  ];
}

export function ModelsTab(props: TabProps) {
  const { deal } = props.workspace;
  const comparisons = comparisonsOf({
    ...marketRequest(props, deal),
    tranches: [{ attach: deal.attach, detach: deal.detach }],
  });
  const outcomes = useJobs(
    'price',
    comparisons.map(({ request }) => request),
  );
  const rows = outcomes.map(({ result, error, isWorking, isCancelled }, i): Row => ({
    title: comparisons[i].title,
    prices: isWorking || isCancelled ? undefined : result,
    status: error ? 'none' : '…',
  }));
  const priced = rows.flatMap(({ title, prices }) => (prices ? { title, spread: prices.tranches[0].parSpread } : []));
  const fitted = rows.flatMap((row) => (row.prices?.fit ? { ...row, fit: row.prices.fit } : []));
  const { low, high } = extent(priced.map(({ spread }) => spread));
  const failures = unique(outcomes.flatMap(({ error }) => error ?? [])).map((error) => {
    const titles = rows.filter((_, i) => outcomes[i].error === error).map(({ title }) => title);
    return titles.length === rows.length ? error : `${titles.join('; ')}: ${error}`;
  });
  const remarks = rows.flatMap(
    ({ title, prices }) => prices?.remarks.filter(isOfFit).map(({ text }) => `${title}: ${text}`) ?? [],
  );
  const arbitraged = rows.filter(({ prices }) => prices?.remarks.some(isOfArbitrage));
  if (arbitraged.length > 0)
    remarks.unshift(`The price holds an arbitrage under: ${arbitraged.map(({ title }) => title).join('; ')}.`);

  return (
    <Gathered of={outcomes} noun="models">
      {priced.length > 0 && (
        <p className="headline wide">
          {dealText(props, {})} prices from {bpText(low)} to {bpText(high)} across {priced.length} models.
        </p>
      )}
      <Notes notes={failures} isWarning />
      <Chart
        title="Par spread by model"
        isWide
        height={510}
        spec={{
          x: { title: 'Par spread', unit: 'bp' },
          y: { title: 'Model', type: 'category' },
          series: [
            {
              name: 'Par spread',
              x: priced.map(({ spread }) => spread).reverse(),
              y: priced.map(({ title }) => title).reverse(),
              colour: 'blue',
              style: 'markers',
            },
          ],
        }}
      />
      <TablePanel title="Every mapping and model" isWide columns={COLUMNS} rows={rows} />
      {fitted.length > 0 && (
        <TablePanel
          title="By how much the fitted copulas miss the quotes"
          isWide
          columns={missColumns(fitted)}
          rows={fitted}
        />
      )}
      <Notes notes={remarks} shown={20} />
    </Gathered>
  );
}

import { MAX_CORRELATION } from '../../../copulas/gaussian.ts';
import { percentText } from '../../../market/units.ts';
import { extent, unique } from '../../../math/arrays.ts';
import { percentColumn } from '../../../tables/columns.ts';
import type { StoredSet, Workspace } from '../../../workspace/schema.ts';
import { Chart } from '../../charts/Chart.tsx';
import type { Colour } from '../../../charts/palette.ts';
import type { ChartSpec, Series } from '../../../charts/spec.ts';
import { Gathered } from '../../components/Arrival.tsx';
import { FileButton } from '../../components/FileButton.tsx';
import { Notes } from '../../components/Notes.tsx';
import type { TableColumn } from '../../components/Table.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { Tabs, type Tab } from '../../components/Tabs.tsx';
import { Workbench } from '../../components/Workbench.tsx';
import { importFiles } from '../../importing/pending.ts';
import { loadSimulatedEconomy, loadSimulatedMarket } from '../../importing/simulatedSample.ts';
import { goTo, hrefOf } from '../../store/route.ts';
import { changeDeal } from '../../store/edits.ts';
import { assumptionLines, marketOf } from '../../../workspace/market.ts';
import { ORIGINS, useDefaultEvents, useEquityEvents, useImplied, useMeasured, type Estimate } from './estimates.ts';

const COLOURS: Colour[] = ['blue', 'orange', 'green'];

function chartOf(estimates: Estimate[]): ChartSpec {
  return {
    x: { title: 'Pairwise correlation', unit: '%', includesZero: true },
    y: { title: 'Estimate', type: 'category' },
    // The first series is drawn lowest.
    series: ORIGINS.map((origin, i): Series => {
      const own = estimates.filter((estimate) => estimate.origin === origin).reverse();
      return {
        name: origin,
        x: own.map(({ correlation }) => correlation),
        y: own.map(({ title }) => title),
        whiskers: own.map(({ correlation, range }) => range ?? [correlation, correlation]),
        colour: COLOURS[i],
        style: 'markers',
      };
    })
      .filter(({ x }) => x.length > 0)
      .reverse(),
  };
}

function sendToPrice({ title, source, correlation }: Estimate): void {
  changeDeal({ whatIf: 'flat', correlation, correlationSource: `${title}, from ${source}` });
  goTo('price/deal');
}

const COLUMNS: TableColumn<Estimate>[] = [
  {
    header: 'Estimate',
    value: ({ title }) => title,
    render: ({ title, route }) => <a href={hrefOf(route)}>{title}</a>,
  },
  percentColumn('Correlation', ({ correlation }) => correlation, 1),
  percentColumn('From', ({ range }) => range?.[0], 1),
  percentColumn('To', ({ range }) => range?.[1], 1),
  { header: 'Rests on', value: ({ source }) => source },
  {
    header: 'Use',
    value: () => undefined,
    render: (estimate) =>
      estimate.correlation >= 0 &&
      estimate.correlation <= MAX_CORRELATION && (
        <button className="link" aria-label={`Price at it: ${estimate.title}`} onClick={() => sendToPrice(estimate)}>
          Price at it
        </button>
      ),
  },
];

function headlineOf(estimates: Estimate[]): string {
  const span = (own: Estimate[]) => {
    const { low, high } = extent(own.map(({ correlation }) => correlation));
    return unique([low, high].map((end) => percentText(end, 0))).join(' to ');
  };
  const bases = estimates.filter(({ isBase }) => isBase);
  const measured = estimates.filter(({ origin }) => origin !== ORIGINS[0]);
  const priced =
    bases.length > 0
      ? `The market prices base correlations of ${span(bases)}.`
      : 'The market has no base correlation on this date.';
  return `${priced} ${measured.length > 0 ? `The names' own history gives ${span(measured)}.` : 'No history of the names covers it.'}`;
}

export function AllCorrelationsTab({ workspace, set, tabs }: { workspace: Workspace; set: StoredSet; tabs: Tab[] }) {
  const parts = [
    useImplied(workspace, set),
    useMeasured(workspace, 'cds', set.date),
    useMeasured(workspace, 'equity', set.date),
    useDefaultEvents(workspace),
    useEquityEvents(workspace),
  ];
  const estimates = parts.flatMap((part) => part.estimates);
  const inputs = (
    <>
      <p className="caption">
        Each estimate keeps the settings of its own screen. Those from history use the whole of their files, later dates
        included.
      </p>
      <FileButton label="Add files" onFiles={importFiles} />
      <button onClick={loadSimulatedMarket}>Load the simulated market</button>
      <button onClick={loadSimulatedEconomy}>Load the simulated industries</button>
    </>
  );
  return (
    <Workbench inputs={inputs} footers={assumptionLines(workspace, set)} market={marketOf(workspace, set)}>
      <Tabs tabs={tabs} />
      <Gathered of={parts.flatMap(({ outcomes }) => outcomes)} noun="steps">
        {estimates.length > 0 && (
          <>
            <p className="headline wide">{headlineOf(estimates)}</p>
            <Chart
              title="All the correlations"
              isWide
              height={110 + 22 * estimates.length}
              spec={chartOf(estimates)}
              caption="Whiskers run from bid to offer for the market, and over a 90% bootstrap interval for events. A compound correlation is the lowest root."
            />
            <TablePanel title="Estimates" isWide columns={COLUMNS} rows={estimates} />
          </>
        )}
        <Notes notes={parts.flatMap(({ gaps }) => gaps)} />
      </Gathered>
    </Workbench>
  );
}

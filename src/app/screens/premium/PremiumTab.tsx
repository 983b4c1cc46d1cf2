import { Range } from './Range.tsx';
import { PREMIUM_COLUMNS } from '../../../tables/premiumResults.ts';
import { spreadsOf, trancheLabels } from '../../../studies/premium/comparison.ts';
import type { PremiumDay } from '../../../studies/premium/days.ts';
import { Chart } from '../../charts/Chart.tsx';
import type { ChartSpec, Series } from '../../../charts/spec.ts';
import { timeChart } from '../../../charts/timeChart.ts';
import { Select } from '../../components/Select.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { ByStrike } from './ByStrike.tsx';
import { Days } from './Days.tsx';
import { usePremiumChoices, type Study } from './study.ts';

const SPREADS = [
  { source: 'observed', name: 'Observed', colour: 'ink' },
  { source: 'baseline', name: 'From single names', colour: 'blue' },
  { source: 'fitted', name: 'At the risk-neutral', colour: 'orange' },
] as const;

const CORRELATIONS = [
  { part: 'physical', name: 'Physical', colour: 'blue' },
  { part: 'riskNeutral', name: 'Risk-neutral', colour: 'orange' },
  { part: 'premium', name: 'Premium', colour: 'green' },
] as const;

const CORRELATION = { title: 'Correlation', unit: '%', includesZero: true };
const SPREAD = { title: 'Running spread', unit: 'bp' };

function OneDay({ day }: { day: PremiumDay }) {
  const tranches = trancheLabels([day]);
  const correlations: ChartSpec = {
    x: { title: 'Measure', type: 'category' },
    y: CORRELATION,
    series: [
      {
        name: day.date,
        x: CORRELATIONS.map(({ name }) => name),
        y: CORRELATIONS.map(({ part }) => day[part]),
        colour: 'blue',
        colours: CORRELATIONS.map(({ colour }) => colour),
        style: 'bars',
      },
    ],
  };
  const spreads: ChartSpec = {
    x: { title: 'Tranche', type: 'category' },
    y: { ...SPREAD, type: 'log' },
    series: SPREADS.map(({ source, name, colour }, variant) => ({
      name,
      colour,
      variant,
      x: tranches,
      y: tranches.map((tranche) => spreadsOf([day], tranche, source)[0]),
      style: 'markers',
    })),
  };
  return (
    <>
      <Chart title="The premium" height={280} spec={correlations} />
      <Chart title="Predicted and observed" height={280} spec={spreads} />
    </>
  );
}

function ManyDays({ days, truth }: { days: PremiumDay[]; truth: Study['truth'] }) {
  const [{ tranche: wanted }, choose] = usePremiumChoices();
  const [dates, tranches] = [days.map(({ date }) => date), trancheLabels(days)];
  const tranche = tranches.find((label) => label === wanted) ?? tranches[tranches.length - 1];
  const correlations = CORRELATIONS.map(({ part, name, colour }): Omit<Series, 'x'> => ({
    name,
    colour,
    y: days.map((day) => day[part]),
  }));
  if (truth)
    correlations.push({
      name: 'True on the day',
      colour: 'ink',
      variant: 1,
      y: dates.map((date) => truth.series[0].values[truth.dates.indexOf(date)]),
    });
  return (
    <>
      <Chart title="The premium" isWide height={270} spec={timeChart(dates, CORRELATION, correlations)} />
      <Chart
        title="Predicted and observed"
        height={260}
        controls={
          <Select
            label="Tranche"
            isLabelUnseen
            value={tranche}
            options={tranches}
            onChange={(label) => choose({ tranche: label })}
          />
        }
        spec={timeChart(
          dates,
          SPREAD,
          SPREADS.map(({ source, name, colour }) => ({ name, colour, y: spreadsOf(days, tranche, source) })),
        )}
      />
      <Chart
        title="Mean default probability"
        height={260}
        spec={timeChart(dates, { title: 'A year', unit: 'bp' }, [
          {
            name: '5th to 95th percentile',
            colour: 'sky',
            style: 'line',
            lower: days.map((day) => day.defaultProbabilityPercentiles.p5),
            y: days.map((day) => day.defaultProbabilityPercentiles.p95),
          },
          { name: 'Single names', colour: 'blue', y: days.map((day) => day.meanDefaultProbability) },
          { name: 'Index', colour: 'ink', y: days.map((day) => day.indexDefaultProbability) },
        ])}
      />
    </>
  );
}

export function PremiumTab({ study }: { study: Study }) {
  return (
    <Days study={study}>
      {(days, isComplete) => (
        <>
          <Range study={study} days={days} isComplete={isComplete} />
          <ByStrike days={days} isSimulated={study.truth !== undefined} />
          {study.markets.length === 1 ? <OneDay day={days[0]} /> : <ManyDays days={days} truth={study.truth} />}
          <TablePanel
            title="By day"
            isWide
            columns={PREMIUM_COLUMNS}
            rows={days}
            caption="The miss is the root mean square of the percentage errors at the risk-neutral correlation."
          />
        </>
      )}
    </Days>
  );
}

import { z } from 'zod';
import { textsOf } from '../../../market/remarks.ts';
import { Arrival } from '../../components/Arrival.tsx';
import { inMarket } from '../../../market/days/marketOn.ts';
import { counted, percentText, toPercent, withCommas } from '../../../market/units.ts';
import { ascending } from '../../../math/arrays.ts';
import { decoSentence, type DecoDay } from '../../../studies/deco/againstDeco.ts';
import type { DynamicSkew } from '../../../studies/deco/dynamicSkew.ts';
import { decoRemarks, inHalfYears, REFIT_RULE } from '../../../studies/deco/walkForward.ts';
import { DECO_DAY_COLUMNS, DECO_TRANCHE_COLUMNS, DYNAMIC_SKEW_COLUMNS } from '../../../tables/decoResults.ts';
import { Chart } from '../../charts/Chart.tsx';
import { trancheColour } from '../../../charts/palette.ts';
import type { Series } from '../../../charts/spec.ts';
import { timeChart } from '../../../charts/timeChart.ts';
import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { Select } from '../../components/Select.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { MoreFooters } from '../../components/Workbench.tsx';
import { useChunks } from '../../jobs/useChunks.ts';
import { arrived, useJob } from '../../jobs/useJob.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { useWorkspace } from '../../store/workspace.ts';
import type { Study } from './study.ts';

const arrangement = z.object({ measure: z.enum(['premium', 'base']) });
const FIRST: z.infer<typeof arrangement> = { measure: 'premium' };

const STRIKE = { title: 'Strike', unit: '%', includesZero: true };
const CORRELATION = { title: 'Correlation', unit: '%', includesZero: true };
const PREMIUM = { title: 'Base correlation less DECO', unit: '%', includesZero: true };

function OnTheDate({ day }: { day: DecoDay }) {
  const solved = day.tranches.filter(({ premium }) => premium !== null);
  const series: Series = {
    name: 'Premium',
    x: solved.map(({ detach }) => `${toPercent(detach)}%`),
    y: solved.map(({ premium }) => premium),
    colour: 'green',
    colours: solved.map(trancheColour),
    style: 'bars',
  };
  return (
    <>
      <p className="headline wide">{decoSentence(day)}</p>
      <Chart
        title="The premium by strike"
        height={260}
        spec={{ x: { title: 'Strike', type: 'category' }, y: PREMIUM, series: [series] }}
      />
      <TablePanel
        title="Priced at DECO"
        columns={DECO_TRANCHE_COLUMNS}
        rows={day.tranches}
        caption={`From ${day.names} names' spreads to ${day.spreadsDate}. DECO is ${percentText(day.current, 1)} for the next day, and its mean to maturity is ${percentText(day.correlation, 1)}.`}
      />
    </>
  );
}

function ThroughTime({ days }: { days: DecoDay[] }) {
  const [{ measure }, choose] = useArrangement('premium/deco', arrangement, FIRST);
  const solved = days.flatMap(({ tranches }) => tranches.filter(({ base }) => base !== null));
  const lines = ascending(solved.map(({ detach }) => detach)).map((strike) => ({
    name: `${toPercent(strike)}%`,
    colour: trancheColour(solved.filter(({ detach }) => detach === strike)[0]),
    y: days.map(({ tranches }) => tranches.find(({ detach }) => detach === strike)?.[measure]),
  }));
  const deco: Omit<Series, 'x'>[] = [
    { name: 'DECO to maturity', colour: 'ink', y: days.map(({ correlation }) => correlation) },
    { name: 'DECO next day', colour: 'muted', variant: 1, y: days.map(({ current }) => current) },
  ];
  const dates = days.map(({ date }) => date);
  return (
    <Chart
      title="By strike through time"
      isWide
      height={280}
      controls={
        <Select
          label="Show"
          isLabelUnseen
          value={measure}
          options={[
            ['premium', 'Premium'],
            ['base', 'Correlations'],
          ]}
          onChange={(chosen) => choose({ measure: chosen })}
        />
      }
      spec={measure === 'base' ? timeChart(dates, CORRELATION, [...lines, ...deco]) : timeChart(dates, PREMIUM, lines)}
      caption="A gap is a day on which that strike has no base correlation."
    />
  );
}

function SkewPanels({ skew: { tranches, meanCorrelation, paths, remarks }, day }: { skew: DynamicSkew; day: DecoDay }) {
  const shown = tranches.filter(({ base, marketBase }) => (base ?? marketBase) !== null);
  const x = shown.map(({ detach }) => detach);
  const series: Series[] = [
    { name: 'Market', x, y: shown.map(({ marketBase }) => marketBase), colour: 'orange', style: 'dotted-line' },
    {
      name: 'Simulated dynamics',
      x,
      y: shown.map(({ base }) => base),
      whiskers: shown.map(({ base, baseError }) => {
        const [centre, width] = [base ?? NaN, 2 * (baseError ?? NaN)];
        return [centre - width, centre + width];
      }),
      colour: 'blue',
      style: 'dotted-line',
    },
    { name: 'DECO forecast', x, y: x.map(() => day.correlation), colour: 'ink', variant: 1 },
  ];
  return (
    <>
      <Chart
        title="The skew from dynamics alone"
        height={280}
        spec={{ x: STRIKE, y: CORRELATION, series }}
        caption="Whiskers are two standard errors of the simulation, and leave out the error in the fitted parameters. A point without them is unreliable."
      />
      <TablePanel
        title="Priced by simulated dynamics"
        columns={DYNAMIC_SKEW_COLUMNS}
        rows={tranches}
        caption={`${withCommas(paths)} paths of daily GARCH and DECO, with thresholds that reprice each CDS. Their mean correlation is ${percentText(meanCorrelation, 1)}. ${textsOf(remarks).join(' ')}`}
      />
    </>
  );
}

export function DecoTab({ study: { panel, markets } }: { study: Study }) {
  const date = useWorkspace((workspace) => selectedSet(workspace)?.date);
  const inputs = markets.map((market) => inMarket(market, {}));
  const chosen = inputs.find(({ set }) => set.date === date);
  const today = useJob('decoDays', chosen && { panel, markets: [chosen] });
  const history = useChunks(
    'decoDays',
    inputs.length > 1 ? inHalfYears(inputs).map((own) => ({ panel, markets: own })) : [],
  );
  const [outcome] = arrived([today]).flat();
  const day = outcome && 'tranches' in outcome ? outcome : undefined;
  const skew = useJob('decoSkew', day && chosen && { panel, ...chosen });
  if (markets.length === 0) return <NeedsQuotes />;

  const days = inputs.length > 1 ? history.items.filter((item) => 'tranches' in item) : day ? [day] : [];
  const skipped = history.items.filter((item) => 'reason' in item);
  const remarks = decoRemarks(days);
  const method = `DECO is fitted to the daily log changes in the names' intensities, cleaned as on Dynamics, from data up to each date only. ${REFIT_RULE} The window, estimator and paths play no part here.`;
  return (
    <MoreFooters lines={[...textsOf(remarks), method]}>
      <Results of={today}>
        {([own]) =>
          'reason' in own ? (
            <p className="problem wide" role="alert">
              {own.reason}
            </p>
          ) : (
            <OnTheDate day={own} />
          )
        }
      </Results>
      <Notes notes={textsOf(remarks)} isWarning />
      {inputs.length > 1 && !today.error && (
        <Arrival of={history} total={inputs.length} noun="days">
          {days.length > 1 && <ThroughTime days={days} />}
        </Arrival>
      )}
      {day && <Results of={skew}>{(result) => <SkewPanels skew={result} day={day} />}</Results>}
      <Notes
        notes={[
          method,
          ...skipped.slice(-1).map(({ reason }) => `${counted(skipped.length, 'quote date')} left out. ${reason}`),
        ]}
      />
      {days.length > 0 && <TablePanel title="The fits" isWide columns={DECO_DAY_COLUMNS} rows={days} />}
    </MoreFooters>
  );
}

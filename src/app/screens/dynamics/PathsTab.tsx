import { z } from 'zod';
import { doubt, labelled, textsOf, without } from '../../../market/remarks.ts';
import { trackLabel, type Track } from '../../../studies/tracks.ts';
import type { StoredSet, Workspace } from '../../../workspace/schema.ts';
import { comovementColumns, DECO_COLUMNS, pathSentence } from '../../../tables/dynamicsResults.ts';
import { chunksOf } from '../../../math/arrays.ts';
import { basePaths, comovement, isSpanned, type NamedPath } from '../../../series/comovement.ts';
import { forecastRemarks } from '../../../series/dynamics.ts';
import { Chart } from '../../charts/Chart.tsx';
import { correlationLine } from '../../../charts/timeChart.ts';
import { Gathered } from '../../components/Arrival.tsx';
import { Checkbox } from '../../components/Checkbox.tsx';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { Select } from '../../components/Select.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { SIMULATED_FILES } from '../../importing/simulatedSample.ts';
import { arrived, together, useJobs } from '../../jobs/useJob.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { historyOf, skewInput } from '../../../workspace/market.ts';
import { filesOf, selectedSet } from '../../../workspace/selectors.ts';
import { SOURCE_COLOURS } from './colours.ts';
import { useSecondTrack } from './secondIndex.tsx';
import type { Source } from './useDynamics.ts';

const SETS_A_JOB = 100;
const SUBJECTS: Record<string, string> = {
  CDS: 'CDS spreads',
  Equity: 'shares',
  'Second CDS': "the second index's spreads",
  'Second equity': "the second index's shares",
};

/** An index's base correlations by strike, on the dates that the panels span. */
function useBasePaths(workspace: Workspace, sources: Source[], track?: Track<StoredSet>) {
  const panels = sources.map(({ panel }) => panel);
  const sets = track?.sets.filter(({ date }) => isSpanned(date, panels)) ?? [];
  const outcomes = useJobs(
    'baseHistory',
    chunksOf(
      sets.map((set) => skewInput(workspace, set)),
      SETS_A_JOB,
    ),
  );
  const remarks =
    track && sets.length === 0
      ? [
          doubt(
            'quotes-outside-panels',
            `${trackLabel(track)} has no base correlations here: its quotes run from ${track.sets[0].date} to ${track.sets.at(-1)?.date}, and no panel covers any of them.`,
          ),
        ]
      : [];
  return { paths: track ? basePaths(track.index, arrived(outcomes).flat()) : [], outcomes, remarks };
}

function truthOf(workspace: Workspace, sources: Source[]): NamedPath[] {
  const truth = filesOf(workspace, 'panel').find(({ name }) => name === SIMULATED_FILES.truth)?.data.panel;
  const isSimulated = sources.some(({ file }) => file === SIMULATED_FILES.spreads || file === SIMULATED_FILES.prices);
  return truth && isSimulated
    ? [
        {
          name: 'True, simulated',
          points: truth.dates.map((date, day) => ({ date, correlation: truth.series[0].values[day] })),
        },
      ]
    : [];
}

const arrangement = z.object({ strike: z.int().check(z.nonnegative()), hasRolling: z.boolean() });
const FIRST = { strike: 0, hasRolling: true };

export function PathsTab({ workspace, sources }: { workspace: Workspace; sources: Source[] }) {
  const [{ strike, hasRolling }, choose] = useArrangement('dynamics/paths', arrangement, FIRST);
  const current = selectedSet(workspace);
  const indices = [
    useBasePaths(workspace, sources, current && historyOf(workspace, current)),
    useBasePaths(workspace, sources, useSecondTrack(workspace)),
  ];
  const bases = indices.flatMap(({ paths }) => paths);
  const fits = sources.flatMap(({ title, file, outcome }) =>
    arrived([outcome]).map((result) => ({ ...result, title, file })),
  );
  const ofForecasts = fits.flatMap((fit) =>
    forecastRemarks(fit, fit.forecast.length).map((remark) => labelled(fit.title, remark)),
  );
  const truth = truthOf(workspace, sources);
  const base = bases.at(Math.min(strike, bases.length - 1));
  const series = [
    ...fits.flatMap(({ title, path, forecast, rolling }) => [
      correlationLine(`${title} DECO`, path, SOURCE_COLOURS[title]),
      { ...correlationLine(`${title} forecast`, forecast, SOURCE_COLOURS[title], 1), isUnlisted: true },
      ...(hasRolling ? [correlationLine(`${title} rolling mean`, rolling, SOURCE_COLOURS[title], 2)] : []),
    ]),
    ...(base
      ? [
          {
            ...correlationLine(base.name, base.points, 'orange'),
            style: base.points.length < 30 ? 'dotted-line' : 'line',
          } as const,
        ]
      : []),
    ...truth.map(({ name, points }) => correlationLine(name, points, 'ink', 4)),
  ];
  const decos = fits.map(({ title, path }) => ({ name: `${title} DECO`, points: path }));
  const rows = comovement([...decos, ...bases, ...truth]);
  const controls = (
    <>
      {bases.length > 0 && (
        <Select
          label="Base correlation"
          isLabelUnseen
          value={Math.min(strike, bases.length - 1)}
          options={bases.map(({ name }, i) => [i, name] as const)}
          onChange={(chosen) => choose({ strike: chosen })}
        />
      )}
      <Checkbox label="Rolling mean" isChecked={hasRolling} onChange={(isOn) => choose({ hasRolling: isOn })} />
    </>
  );
  const outcomes = sources.map(({ outcome }) => outcome);
  const all = together(outcomes);
  // One panel's path is shown without waiting for the other's.
  const shown =
    fits.length > 0
      ? { ...all, isWorking: false, isCancelled: false }
      : { ...all, result: outcomes.some(({ result }) => result) ? [] : undefined };
  return (
    <>
      <Notes
        notes={[
          ...sources.flatMap(({ file, outcome: { error } }) => (error ? `${file}: ${error}` : [])),
          ...fits.flatMap(({ title, converged }) =>
            converged ? [] : `The ${title} DECO fit did not converge. Do not rely on its path.`,
          ),
        ]}
        isWarning
      />
      <Results of={shown}>
        {() => (
          <Gathered
            of={[...outcomes, ...indices.flatMap((index) => index.outcomes)]}
            noun="fits and batches of base correlations"
          >
            <p className="headline wide">
              Correlation is how closely the names move together from day to day, from 0% (unrelated) to 100% (as one).{' '}
              {fits.map((fit) => pathSentence(SUBJECTS[fit.title], fit)).join(' ')}
            </p>
            <Notes notes={textsOf(ofForecasts)} isWarning />
            <Chart
              title="Correlation through time"
              isWide
              height={340}
              controls={controls}
              spec={{
                x: { title: 'Date', type: 'date' },
                y: { title: 'Correlation', unit: '%', includesZero: true },
                series,
              }}
              caption={`From ${fits.map(({ file }) => file).join(' and ')}. The dashed end is the forecast.${bases.length === 0 ? ' For base correlations, choose an index with quotes on these dates in the top bar.' : ''}`}
            />
            <TablePanel
              title="DECO estimates"
              isWide
              columns={[{ header: 'Panel', value: ({ title }: (typeof fits)[number]) => title }, ...DECO_COLUMNS]}
              rows={fits}
              caption="± is one standard error. It takes the names' own fits as known."
            />
            <TablePanel
              title="Co-movement"
              isWide
              columns={comovementColumns(decos)}
              rows={rows}
              caption="Correlations of the paths' levels, over the dates that each pair shares. Paths that trend can agree by chance."
            />
            <Notes notes={textsOf(indices.flatMap(({ remarks }) => remarks))} />
            <Notes
              notes={textsOf(
                without(
                  fits.flatMap(({ title, remarks }) => remarks.map((remark) => labelled(title, remark))),
                  ofForecasts,
                ),
              )}
              shown={14}
            />
          </Gathered>
        )}
      </Results>
    </>
  );
}

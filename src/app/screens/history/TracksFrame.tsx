// What History's tabs share: the choice of quotes, and the days that are left out.
import type { ComponentProps, ReactNode } from 'react';
import type backtest from '../../../analyses/backtest/analysis.ts';
import type hedge from '../../../analyses/hedge/analysis.ts';
import type history from '../../../analyses/history/analysis.ts';
import { indexLabel } from '../../../market/indices/names.ts';
import { counted } from '../../../market/units.ts';
import { groupBy } from '../../../math/arrays.ts';
import { trackLabel } from '../../../studies/tracks.ts';
import type { StoredSet } from '../../../workspace/schema.ts';
import { sourceOf } from '../../../workspace/sources.ts';
import { Checkbox } from '../../components/Checkbox.tsx';
import { HowComputed } from '../../components/HowComputed.tsx';
import { LeaveOutButton } from '../../components/LeaveOutButton.tsx';
import { Select } from '../../components/Select.tsx';
import { type Tab, Tabs } from '../../components/Tabs.tsx';
import { loadSimulatedMarket } from '../../importing/simulatedSample.ts';
import { AnalysisFrame } from '../../parts/AnalysisFrame.tsx';
import type { View } from '../../parts/useAnalysis.ts';

export const TABS: Tab[] = [
  {
    path: 'bases',
    title: 'Base correlations',
    folded: [
      { path: 'statistics', title: 'Statistics', question: 'How widely have they ranged, and how closely together?' },
    ],
  },
  {
    path: 'quotes',
    title: 'Quotes',
    folded: [{ path: 'regressions', title: 'Regressions', question: 'How much of each quote does the index explain?' }],
  },
  { path: 'backtest', title: 'Backtest' },
  { path: 'hedges', title: 'Hedges' },
];

const FEW_DATES = 5;

export function Ticks({ of: view }: { of: View<typeof history | typeof backtest> }) {
  const chosen = view.inputs?.tracks.map(trackLabel);
  return (
    <>
      <h2>Indices and tenors</h2>
      {view.inputs?.offered.tracks.map((track) => (
        <Checkbox
          key={trackLabel(track)}
          label={`${trackLabel(track)}, ${counted(track.sets.length, 'date')}`}
          isChecked={chosen?.includes(trackLabel(track)) ?? false}
          onChange={(isTicked) => view.change({ ticks: { ...view.parameters.ticks, [trackLabel(track)]: isTicked } })}
        />
      ))}
    </>
  );
}

function LeftOutDays({ sets }: { sets: StoredSet[] }) {
  return [...groupBy(sets, (set) => `${indexLabel(set)} ${set.date}`)].map(([label, [day]]) => (
    <div key={label} className="notes move wide">
      <p>{label} is left out.</p>
      <LeaveOutButton day={day} isLeftOut />
    </div>
  ));
}

interface Props {
  of: View<typeof history | typeof backtest | typeof hedge>;
  controls: ReactNode;
  method: ComponentProps<typeof HowComputed>;
  children: ReactNode;
}

export function TracksFrame({ of: view, controls, method, children }: Props) {
  const offered = view.inputs?.offered;
  const whileOnTop = offered?.onTop ? sourceOf(offered.onTop) : '';
  const inputs = offered && (
    <>
      {offered.origins.length > 1 && (
        <Select
          label={view.analysis.options.origin.label}
          value={offered.origin}
          options={offered.origins}
          onChange={(name) => view.change({ origin: { name, whileOnTop } })}
        />
      )}
      {controls}
      {offered.tracks.every((track) => track.sets.length < FEW_DATES) && (
        <>
          <p className="caption">These quotes have few dates. Drop a longer history, or try a sample.</p>
          <button onClick={loadSimulatedMarket}>Load the simulated market</button>
        </>
      )}
    </>
  );
  return (
    <AnalysisFrame of={view} inputs={inputs} lead={<Tabs tabs={TABS} />} foot={<HowComputed {...method} />}>
      <LeftOutDays sets={offered?.leftOut ?? []} />
      {children}
    </AnalysisFrame>
  );
}

import skew, { curvesIn } from '../../../analyses/skew/analysis.ts';
import { hasLevel } from '../../../market/indices/level.ts';
import { setLabel } from '../../../market/quotes.ts';
import type { Remark } from '../../../market/remarks.ts';
import { MOVE_CAPTION } from '../../../tables/moveResults.ts';
import { historyOf, pricedSet, withPricesIn } from '../../../workspace/market.ts';
import type { StoredSet, Workspace } from '../../../workspace/schema.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { Fold } from '../../components/Fold.tsx';
import { HowComputed } from '../../components/HowComputed.tsx';
import { LevelField } from '../../components/IndexAndPool.tsx';
import { LeaveOutButton } from '../../components/LeaveOutButton.tsx';
import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { QuoteEditor } from '../../components/QuoteEditor.tsx';
import { AnalysisFrame } from '../../parts/AnalysisFrame.tsx';
import { Cards, shownOf } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { useAnalysis, type View } from '../../parts/useAnalysis.ts';
import { changeSet } from '../../store/edits.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { FilmFrames, useFilm } from './Film.tsx';
import { MoveHeadline } from './MoveHeadline.tsx';
import { OverlayPicker } from './OverlayPicker.tsx';
import { SkewHandles } from './SkewHandles.tsx';

const STEPS = [
  {
    text: 'Given one normal factor M, names default independently. The loss distribution is built name by name at each coupon date, and averaged over M on a grid that is fitted to the correlation.',
    tex: String.raw`Q_j(t \mid M) = \Phi\left(\frac{\Phi^{-1}(Q_j(t)) - \sqrt{\rho}\,M}{\sqrt{1-\rho}}\right)`,
  },
  {
    text: 'A tranche from a to d is the difference of two base tranches, with protection legs P and annuities A. Each detachment’s correlation is solved in turn, so that the tranche is worth zero at its spread s and upfront U. Matching expected losses, as Hull and White do, asks instead for the protection leg that the tranche has at its lowest compound correlation. Where base correlations are the quotes, the same equation gives the prices.',
    tex: String.raw`P_d(\rho_d) - P_a(\rho_a) = s\,\big(A_d(\rho_d) - A_a(\rho_a)\big) + (d-a)\,U`,
  },
  {
    text: 'A compound correlation is one flat correlation that reprices the tranche. A mezzanine tranche can have two, or none. The bands come from solving with every quote at its bid, and at its offer.',
  },
  { text: `“What changed” splits each quote’s move. ${MOVE_CAPTION}` },
  {
    text: 'Under Krekel’s (2008) model a default recovers 70%, 40% or 10%, with chances of 35%, 30% and 35%; for high yield, 50%, 30% or 10%. The lower a name’s latent variable, the less it recovers. Bad states then lose more, so the same prices need less correlation.',
  },
];

interface Props {
  workspace: Workspace;
  set: StoredSet;
}

/** The skew's chart, whose points can be dragged and whose dates can be played. */
function SkewCard({ view, workspace, set }: Props & { view: View<typeof skew> }) {
  const film = useFilm(workspace, set);
  const shown = shownOf(view, 'skew').at(0);
  if (!shown) return null;
  const { inputs, detail } = shown.result;
  const hasBases = inputs.method === 'par' && curvesIn(inputs, shown.parameters.curves) !== 'compound';
  const table = hasBases && !film.isPlaying ? detail?.table : undefined;
  const controls = (
    <>
      {table && <span className="caption">Drag a point to reprice</span>}
      <Control of={view} id="curves" isLabelUnseen />
      {film.sets.length > 1 && <button onClick={film.toggle}>{film.isPlaying ? 'Stop' : 'Play the dates'}</button>}
    </>
  );
  return (
    <Cards
      of={view}
      ids={['skew']}
      controls={controls}
      reframe={(spec) => (film.isPlaying ? { ...spec, y: { ...spec.y, range: [0, 1] } } : spec)}
      overlay={(plot) =>
        film.days ? (
          <FilmFrames film={film} days={film.days} plot={plot} />
        ) : (
          table && (
            <SkewHandles
              set={shown.isStale ? withPricesIn(inputs.set, () => inputs.market) : pricedSet(workspace, set)}
              table={table}
              plot={plot}
            />
          )
        )
      }
    />
  );
}

function SkewOf({ workspace, set }: Props) {
  const view = useAnalysis(skew);

  const { quoteSets } = workspace;
  const { method, byRecovery } = view.parameters;
  const inputs = (
    <>
      <QuoteEditor set={set} isScrubbable />
      <OverlayPicker
        current={set}
        all={quoteSets}
        history={historyOf(workspace, set).sets}
        overlaid={quoteSets.filter((other) => other !== set && view.parameters.overlays.includes(setLabel(other)))}
        onChange={(sets) => view.change({ overlays: sets.map(setLabel) })}
      />
      <Fold title="Live level, method and recovery" isOpenAtFirst={Boolean(set.live) || method !== 'par' || byRecovery}>
        {hasLevel(set) && (
          <LevelField
            label="Live index"
            inPrices={(set.live ?? set).indexUpfront !== undefined}
            level={set.live}
            onChange={(live) => changeSet(set, { live }, 'live')}
          />
        )}
        <Control of={view} id="method" />
        <Control of={view} id="byRecovery" />
      </Fold>
    </>
  );
  const remedy = ({ code, subject }: Remark) => {
    const day = view.inputs?.checked.find((checked) => checked.day.date === subject?.date)?.day;
    return day && ['odd-day', 'day-left-out'].includes(code) && <LeaveOutButton day={day} isLeftOut={day.isLeftOut} />;
  };
  const source =
    'Hull and White (2006), sections I, II and V; An Empirical Analysis of CDO Data (2008), equation 4.10.';
  return (
    <AnalysisFrame
      of={view}
      {...{ inputs, remedy }}
      market={view.inputs?.market}
      foot={<HowComputed steps={STEPS} source={source} />}
    >
      <MoveHeadline of={view} />
      <Cards of={view} ids={['range']} />
      <SkewCard {...{ view, workspace, set }} />
      <Cards of={view} ids={['recoveries', 'recovery-table', 'move', 'live', 'correlations']} />
      <Cards of={view} ids={['price']} controls={<Control of={view} id="tranche" isLabelUnseen />} />
      <Cards of={view} ids={['losses']} controls={<Control of={view} id="isLog" />} />
      <Cards of={view} ids={['surface']} />
    </AnalysisFrame>
  );
}

export default function SkewScreen() {
  const workspace = useWorkspace((whole) => whole);
  const set = selectedSet(workspace);
  return set ? <SkewOf workspace={workspace} set={set} /> : <NeedsQuotes />;
}

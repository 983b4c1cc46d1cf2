import { useMemo } from 'react';
import backtest from '../../../analyses/backtest/analysis.ts';
import hedge from '../../../analyses/hedge/analysis.ts';
import history from '../../../analyses/history/analysis.ts';
import { counted } from '../../../market/units.ts';
import { unique } from '../../../math/arrays.ts';
import { type HedgeStudy, pairLabel } from '../../../studies/hedge/scores.ts';
import { failedDays } from '../../../studies/history.ts';
import { seriesApart } from '../../../studies/seriesApart.ts';
import { Fold } from '../../components/Fold.tsx';
import { LeaveOutButton } from '../../components/LeaveOutButton.tsx';
import type { Tab } from '../../components/Tabs.tsx';
import { useUnfolded, WithFolded } from '../../components/WithFolded.tsx';
import { Cards, shownOf } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { useAnalysis } from '../../parts/useAnalysis.ts';
import { HEDGE_STEPS, STEPS } from './steps.ts';
import { Ticks, TracksFrame } from './TracksFrame.tsx';

const METHOD = { steps: STEPS, source: 'An Empirical Analysis of CDO Data (2008), sections 4.4 and 4.5.' };

const PARTS_BY_TAB: Record<string, string[]> = {
  bases: ['bases-headline', 'bases', 'days'],
  quotes: ['quotes-headline', 'quotes', 'widths'],
  statistics: ['quote-moments', 'quote-matrix', 'base-moments', 'base-matrix'],
  regressions: ['regressions', 'residuals', 'residual-matrix'],
};

const FEW_ODD_DAYS = 6;

export function SeriesTab({ tab }: { tab: Tab }) {
  const open = useUnfolded(tab);
  const [finding, lead, ...details] = PARTS_BY_TAB[tab.path];
  const unfolded = open ? PARTS_BY_TAB[open.path] : [];
  const view = useAnalysis(history, [finding, lead, 'odd-days', 'failures', ...details, ...unfolded]);
  const odd = shownOf(view, 'odd-days').at(0)?.result.oddDays;
  const days = shownOf(view, 'failures').at(0)?.result.days;
  const { inputs } = view;
  const hasRolls = useMemo(
    () => inputs && seriesApart(inputs.tracks, inputs.indices).some(({ bySeries }) => bySeries.length > 1),
    [inputs],
  );
  const controls = (
    <>
      <Ticks of={view} />
      {hasRolls && <Control of={view} id="chain" />}
      {open?.path === 'regressions' && <Control of={view} id="quadratic" />}
    </>
  );
  return (
    <TracksFrame of={view} controls={controls} method={METHOD}>
      <Cards of={view} ids={[finding, lead]} />
      {odd && (
        <Fold
          title={`${counted(odd.length, 'quote set')} may be stale or bad prints`}
          isOpenAtFirst={tab.path === 'bases' && odd.length <= FEW_ODD_DAYS}
        >
          <Cards of={view} ids={['odd-days']} rowAction={(row) => <LeaveOutButton day={odd[row]} />} />
        </Fold>
      )}
      {days && (
        <Fold title={`${counted(failedDays(days).length, 'quote set')} with base correlations missing`}>
          <Cards of={view} ids={['failures']} />
        </Fold>
      )}
      <WithFolded tab={tab} bodyOf={() => <Cards of={view} ids={unfolded} />}>
        <Cards of={view} ids={details.filter((id) => shownOf(view, id).some(({ part }) => part.kind !== 'headline'))} />
      </WithFolded>
    </TracksFrame>
  );
}

export function BacktestTab() {
  const view = useAnalysis(backtest);
  const failed = shownOf(view, 'failures').at(0)?.result;
  const controls = (
    <>
      <Ticks of={view} />
      <h2>Backtest</h2>
      {(['from', 'interpolation', 'mostDates', 'errorsIn'] as const).map((id) => (
        <Control key={id} of={view} id={id} />
      ))}
    </>
  );
  return (
    <TracksFrame of={view} controls={controls} method={METHOD}>
      <Cards of={view} ids={['headline', 'errors', 'totals', 'scope']} />
      {failed && (
        <Fold
          title={`${counted(failed.failures.length, 'pair')} of quote sets left out`}
          isOpenAtFirst={failed.totals.length === 0}
        >
          <Cards of={view} ids={['failures']} />
        </Fold>
      )}
      <Cards of={view} ids={['by-tranche']} />
    </TracksFrame>
  );
}

function leftOutText({ leftOut }: HedgeStudy): string {
  const whole = leftOut.filter(({ model }) => !model).length;
  const partly = unique(leftOut.filter(({ model }) => model).map(pairLabel)).length;
  const counts = [
    whole > 0 && `${counted(whole, 'pair')} left out`,
    partly > 0 && `${counted(partly, 'pair')} on which a model has no solution`,
  ];
  return counts.filter(Boolean).join(', and ');
}

export function HedgesTab() {
  const view = useAnalysis(hedge);
  const study = shownOf(view, 'left-out').at(0)?.result.studies.at(0);
  const method = { steps: HEDGE_STEPS, source: 'After Feldhütter (2008).' };
  return (
    <TracksFrame
      of={view}
      controls={
        <>
          <Control of={view} id="track" />
          <Control of={view} id="parametric" />
        </>
      }
      method={method}
    >
      <Cards of={view} ids={['headline', 'error-left', 'ranking']} />
      <Cards of={view} ids={['profit']} controls={<Control of={view} id="tranche" isLabelUnseen />} />
      {shownOf(view, 'errors').length > 0 && (
        <Fold title="Each tranche’s errors and profit">
          <Cards of={view} ids={['shared-errors', 'errors', 'counts', 'last-profit']} />
        </Fold>
      )}
      {study && (
        <Fold title={leftOutText(study)} isOpenAtFirst={study.tranches.length === 0}>
          <Cards of={view} ids={['left-out']} />
        </Fold>
      )}
    </TracksFrame>
  );
}

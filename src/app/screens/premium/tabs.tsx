import type { ComponentType } from 'react';
import type premium from '../../../analyses/premium/analysis.ts';
import { DAY_PARTS, DECO_PARTS, NAME_PARTS } from '../../../analyses/premium/inputs.ts';
import { SOME_DATES } from '../../../analyses/premium/options.ts';
import { Fold } from '../../components/Fold.tsx';
import type { Tab } from '../../components/Tabs.tsx';
import { Cards, shownOf } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import type { View } from '../../parts/useAnalysis.ts';

interface Props {
  of: View<typeof premium>;
}

const FoldedTable = ({ of: view, id, title }: Props & { id: string; title: string }) =>
  shownOf(view, id).length > 0 && (
    <Fold title={title}>
      <Cards of={view} ids={[id]} />
    </Fold>
  );

const DaysTab = ({ of: view }: Props) => (
  <>
    <Cards
      of={view}
      ids={['headline', 'premium', 'average', 'range', 'curves', 'strike-chart', 'strikes', 'planted']}
    />
    <Cards of={view} ids={['spreads']} controls={<Control of={view} id="tranche" isLabelUnseen />} />
    <Cards of={view} ids={['probabilities']} />
    <FoldedTable of={view} id="days" title="Each day’s figures" />
    <FoldedTable of={view} id="left-out" title="Dates left out" />
  </>
);

const DecoTab = ({ of: view }: Props) => (
  <>
    <Cards of={view} ids={['deco-headline', 'deco-strikes', 'deco-prices']} />
    <Cards of={view} ids={['deco-history']} controls={<Control of={view} id="decoShows" isLabelUnseen />} />
    <Cards of={view} ids={['dynamic-skew', 'dynamic-prices']} />
    <FoldedTable of={view} id="deco-fits" title="Each day’s fit" />
  </>
);

const NamesTab = ({ of: view }: Props) => (
  <>
    <Cards of={view} ids={['mean-correlation', 'summary']} />
    <div className="wide">
      <Control of={view} id="matrixDate" />
    </div>
    <Cards of={view} ids={['matrix']} />
  </>
);

const VariantsTab = ({ of: view }: Props) => (
  <>
    {view.inputs && view.inputs.markets.length > SOME_DATES && (
      <div className="buttons wide">
        <Control of={view} id="variantDates" isLabelUnseen />
      </div>
    )}
    <Cards of={view} ids={['variants']} />
    <FoldedTable of={view} id="variants-left-out" title="Dates left out" />
  </>
);

const RegressionsTab = ({ of: view }: Props) => (
  <>
    {view.outcome.result?.priced?.isComplete === false && (
      <p className="empty wide">The regressions follow once every day is priced.</p>
    )}
    {shownOf(view, 'regressions').length > 0 && (
      <div className="buttons wide">
        <Control of={view} id="neweyWest" />
      </div>
    )}
    <Cards of={view} ids={['regressions']} />
  </>
);

export interface Study extends Tab {
  parts: string[];
  Body: ComponentType<Props>;
  folded?: Study[];
}

export const STUDY_TABS: Study[] = [
  {
    path: 'days',
    title: 'Is there a premium?',
    parts: [...DAY_PARTS, 'left-out'],
    Body: DaysTab,
    folded: [
      {
        path: 'names',
        title: 'Single names',
        question: 'Which names have moved together?',
        parts: NAME_PARTS,
        Body: NamesTab,
      },
      {
        path: 'variants',
        title: 'Variants',
        question: 'Would another model explain it away?',
        parts: ['variants', 'variants-left-out'],
        Body: VariantsTab,
      },
      {
        path: 'regressions',
        title: 'Regressions',
        question: 'What moves it from week to week?',
        parts: ['regressions'],
        Body: RegressionsTab,
      },
    ],
  },
  { path: 'deco', title: 'Against a forecast', parts: DECO_PARTS, Body: DecoTab },
];

export const ALL_CORRELATIONS = { path: 'all', title: 'All correlations' };

export const TABS = [...STUDY_TABS, ALL_CORRELATIONS];

import { IDS } from '../../../analyses/implied/analysis.ts';
import { tenorYears } from '../../../market/tenor.ts';
import { deskOf } from '../../../workspace/desks.ts';
import { otherTenorsOf } from '../../../workspace/market.ts';
import { Slider } from '../../components/Slider.tsx';
import { Cards } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { FoldedCards } from '../../parts/FoldedCards.tsx';
import { ImpliedFrame, type OpenTab, useImplied } from './ImpliedFrame.tsx';

const QUARTER = 0.25;

export function SurfaceTab(open: OpenTab) {
  const tab = useImplied(open, IDS.surface);
  const { of: view, workspace, set } = tab;
  const { horizon = tenorYears(set.tenor) } = view.parameters;
  const longest = Math.max(...[set, ...otherTenorsOf(workspace, set)].map(({ tenor }) => tenorYears(tenor)));
  const inputs = (
    <>
      <Slider
        label={view.analysis.options.horizon.label}
        text={`${Math.min(horizon, longest)} years`}
        value={horizon}
        range={[QUARTER, longest, QUARTER]}
        onChange={(value) => view.change({ horizon: value })}
      />
      {deskOf(workspace, set).view && <Control of={view} id="isOfView" />}
    </>
  );
  return (
    <ImpliedFrame {...tab} inputs={inputs}>
      <Cards of={view} ids={IDS.surface.filter((id) => id !== 'fit')} />
      <FoldedCards of={view} title="Each quote against the model" ids={['fit']} />
    </ImpliedFrame>
  );
}

export function DatesTab(open: OpenTab) {
  const tab = useImplied(open, IDS.dates);
  return (
    <ImpliedFrame {...tab} inputs={<Control of={tab.of} id="dateShown" />}>
      <Cards of={tab.of} ids={IDS.dates.filter((id) => id !== 'fits')} />
      <FoldedCards of={tab.of} title="Each date’s fit" ids={['fits']} />
    </ImpliedFrame>
  );
}

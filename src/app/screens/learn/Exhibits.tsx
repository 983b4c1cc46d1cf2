import { use } from 'react';
import { cdoSquaredExhibits } from '../../../analyses/learn/exhibits/cdoSquared.ts';
import { PAPER_SMOOTHING } from '../../../studies/hullWhite.ts';
import { Cards } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { Status } from '../../parts/Status.tsx';
import { useProse } from '../../store/onScreen.ts';
import { PageTitle, useLesson } from './useLesson.ts';

const INTRODUCTION =
  'Your browser computes these now, from the quotes in Hull and White (2006). The paper gives no interest rate, and 4% is used. Many distributions fit the same quotes. The paper takes the smoothest mixture of some extreme ones, its corner solutions, and Tranchelab the smoothest of all. That choice, and the number of scenarios, which the paper does not give, explain most of the differences in exhibits 9 to 12.';

export function Exhibits() {
  const view = useLesson('exhibits');
  useProse({ opening: { title: use(PageTitle), text: INTRODUCTION } });
  return (
    <div className="exhibits">
      <p className="prose wide">{INTRODUCTION}</p>
      <Status of={view} />
      <Cards of={view} ids={['exhibit-5', 'exhibit-8', 'exhibit-3', 'exhibit-9']} />
      <div className="buttons wide">
        <Control of={view} id="scenarios" />
        <Control of={view} id="paths" />
        <p className="caption">
          {PAPER_SMOOTHING.scenarios} was picked as the closest to the paper. Its neighbours show how much of that is
          luck.
        </p>
      </div>
      <Cards of={view} ids={Object.keys(cdoSquaredExhibits.parts)} />
    </div>
  );
}

import { type ReactNode, useState } from 'react';
import { addressOf, footersOf, isLeading } from '../../analyses/core/parts.ts';
import type { Analysis } from '../../analyses/core/record.ts';
import type { DayMarket } from '../../market/days/marketOn.ts';
import { distinctRemarks, isUnsafe, isWarning, type Remark, textsOf, unsafe } from '../../market/remarks.ts';
import { unique } from '../../math/arrays.ts';
import { MarketLine } from '../components/MarketLine.tsx';
import { Notes } from '../components/Notes.tsx';
import { Popover } from '../components/Popover.tsx';
import { Workbench } from '../components/Workbench.tsx';
import { Caution } from '../remarks/Caution.tsx';
import { useRaised } from '../remarks/raised.ts';
import { HeadlinePlace } from './Headline.tsx';
import { shareText, Status } from './Status.tsx';
import type { View } from './useAnalysis.ts';

interface Props<Some extends Analysis> {
  of: View<Some>;
  inputs?: ReactNode;
  /** For a screen whose results are on one index and date. */
  market?: DayMarket;
  /** Under the headline, such as tabs. */
  lead?: ReactNode;
  /** Below all else, such as how it is computed. */
  foot?: ReactNode;
  /** A button that acts on a remark, which then stands beside the results. */
  remedy?(remark: Remark): ReactNode;
  children: ReactNode;
}

/**
 * The headline, the tabs, and then the cards beside the inputs. The head keeps its height, so that nothing that arrives
 * there moves a chart. Doubts about the data go to the badge in the top bar.
 */
export function AnalysisFrame<Some extends Analysis>({
  of,
  inputs,
  market,
  lead,
  foot,
  remedy,
  children,
}: Props<Some>) {
  const { basis, outcome, shown, shares } = of;
  const [element, setElement] = useState<HTMLElement | null>(null);
  const result = outcome.result ?? shown.at(0)?.result;
  const headline = shown.find(({ part }) => isLeading(part));
  const remarks = distinctRemarks([...(basis?.remarks ?? []), ...(result?.remarks ?? [])]);
  const standsHere = (remark: Remark) => isUnsafe(remark) || Boolean(remedy?.(remark));
  useRaised(remarks.filter((remark) => !standsHere(remark)));
  const cautions = [
    ...(outcome.result ? shares.map((share) => unsafe('unfinished', shareText(share, outcome.isWorking))) : []),
    ...remarks.filter(standsHere),
    ...(headline?.ownRemarks.filter(isWarning) ?? []),
  ];
  const assumed = unique([...(basis?.assumptions ?? []), ...textsOf(remarks.filter((remark) => !isWarning(remark)))]);

  const head = (
    <>
      <div className="headline-place" ref={setElement} />
      <div className="lead">
        {lead ?? <p className="muted">{basis?.asOf}</p>}
        <Caution remarks={cautions} remedy={remedy} />
        {assumed.length > 0 && (
          <Popover label="Assumptions" face="Assumptions" className="quiet assumptions">
            <h2>What these results assume</h2>
            <Notes notes={assumed} shown={Infinity} />
          </Popover>
        )}
      </div>
    </>
  );
  return (
    <Workbench {...{ head, inputs }} footers={basis ? footersOf(basis) : []}>
      <Status of={{ ...of, shares: [] }} />
      <HeadlinePlace value={{ element, address: headline && addressOf(headline.part) }}>{children}</HeadlinePlace>
      {foot}
      {market && <MarketLine market={market} />}
    </Workbench>
  );
}

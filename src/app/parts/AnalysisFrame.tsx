import type { ReactNode } from 'react';
import { footersOf, warningsIn } from '../../analyses/core/parts.ts';
import type { Analysis } from '../../analyses/core/record.ts';
import type { DayMarket } from '../../market/days/marketOn.ts';
import { distinctRemarks, isUnsafe, type Remark, textsOf, without } from '../../market/remarks.ts';
import { Notes } from '../components/Notes.tsx';
import { Workbench } from '../components/Workbench.tsx';
import { Status } from './Status.tsx';
import type { View } from './useAnalysis.ts';

interface Props<Some extends Analysis> {
  of: View<Some>;
  inputs: ReactNode;
  /** For a screen whose results are on one index and date. */
  market?: DayMarket;
  /** Above all else, such as tabs. */
  lead?: ReactNode;
  /** Below all else, such as how it is computed. */
  foot?: ReactNode;
  /** A button that acts on a remark. */
  remedy?(remark: Remark): ReactNode;
  children: ReactNode;
}

/** A screen's inputs beside its cards, with the state of the work and the remarks on the whole result. */
export function AnalysisFrame<Some extends Analysis>({
  of,
  inputs,
  market,
  lead,
  foot,
  remedy,
  children,
}: Props<Some>) {
  const { basis, outcome, shown } = of;
  const result = outcome.result ?? shown.at(0)?.result;
  const all = distinctRemarks([...(basis?.remarks ?? []), ...(result?.remarks ?? [])]);
  // The market's line says the market's own.
  const remarks = without(all, market?.remarks ?? []);
  // Only the first few are in view, so the gravest lead.
  const warnings = warningsIn(remarks).toSorted((one, other) => Number(isUnsafe(other)) - Number(isUnsafe(one)));
  const remediable = warnings.filter((remark) => remedy?.(remark));
  return (
    <Workbench inputs={inputs} market={market} footers={basis ? footersOf(basis) : []}>
      {lead}
      {remediable.map((remark) => (
        <div key={remark.text} className="notes warning move wide" role="status">
          <p>{remark.text}</p>
          {remedy?.(remark)}
        </div>
      ))}
      <Notes notes={textsOf(warnings.filter((remark) => !remediable.includes(remark)))} isWarning shown={3} />
      <Status of={of} />
      {children}
      <Notes notes={textsOf(remarks.filter((remark) => !warnings.includes(remark)))} />
      {foot}
    </Workbench>
  );
}

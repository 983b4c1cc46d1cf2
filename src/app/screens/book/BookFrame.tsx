import { dequal } from 'dequal';
import type { ReactNode } from 'react';
import type book from '../../../analyses/book/analysis.ts';
import type { BookInputs } from '../../../analyses/book/inputs.ts';
import type { Analysis } from '../../../analyses/core/record.ts';
import { setLabel, setSubject } from '../../../market/quotes.ts';
import type { Remark } from '../../../market/remarks.ts';
import { preferring } from '../../../math/arrays.ts';
import { HowComputed } from '../../components/HowComputed.tsx';
import { LeaveOutButton } from '../../components/LeaveOutButton.tsx';
import { Tabs } from '../../components/Tabs.tsx';
import { AnalysisFrame } from '../../parts/AnalysisFrame.tsx';
import type { View } from '../../parts/useAnalysis.ts';
import { show, useWorkspace } from '../../store/workspace.ts';

export type BookView = View<typeof book>;

export const STRESS_VIEWS = [
  { path: 'stress', title: 'Scenarios' },
  { path: 'stress/defaults', title: 'Defaults' },
  { path: 'stress/names', title: 'Names' },
  { path: 'stress/history', title: 'Past days' },
] as const;

export const TABS = [
  { path: 'overview', title: 'Overview' },
  { path: 'profit', title: 'Profit' },
  { path: 'risk', title: 'Risk and hedges' },
  { path: 'stress', title: 'Stress', folded: STRESS_VIEWS.slice(1) },
  { path: 'cash', title: 'Cash flows' },
];

const STEPS = [
  {
    text: 'Each trade is valued on its own index and series, by the marking model in the top bar. A quoted tranche is worth its quote, and a maturity between two quoted tenors is a blend of both. A series with no quotes is mapped from the nearest that has some, as a proxy, and your own mark holds until a newer one or a quote. Profit is value, less the upfront paid and the coupons that have run, plus default payments. It has no funding.',
  },
  {
    text: 'A day’s profit is explained by pricing again after each step in turn, so the parts add up: the coupon; the date; rates; spreads; defaults; correlation; and new trades against the day’s mid.',
    tex: String.raw`\text{profit} = \text{carry} + \text{time} + \text{rates} + \text{spread} + \text{defaults} + \text{correlation} + \text{trading}`,
  },
];

type Dated = Pick<BookInputs, 'holdings' | 'date'>;

/** Where the top bar is on a date that has no quotes for any trade, offers the book's newest. */
function ToNewest({ holdings, date }: Dated) {
  const days = holdings.flatMap((holding) => holding.days).sort((a, b) => a.date.localeCompare(b.date));
  const newest = days.at(-1);
  if (!newest || days.some((day) => day.date === date)) return null;
  const [{ set }] = preferring(newest.tenors, (tenor) => tenor.set.tenor === '5Y');
  return (
    <div className="move wide">
      <p>The top bar is on {date}, when the book has no market.</p>
      <button onClick={() => show({ selected: setLabel(set) })}>Go to {newest.date}</button>
    </div>
  );
}

/** An analysis of the book on a date. */
export type OnBook = Analysis & { read(...given: never[]): Dated };

interface Props<Some extends OnBook> {
  of: View<Some>;
  /** Beside the results, which otherwise take the whole width. */
  controls?: ReactNode;
  /** How it is computed. */
  steps?: typeof STEPS;
  children: ReactNode;
}

export function BookFrame<Some extends OnBook>({ of, controls, steps = STEPS, children }: Props<Some>) {
  const dated = of.inputs as Dated | undefined;
  const sets = useWorkspace(({ quoteSets }) => quoteSets);
  // There is room for one button, and the next date takes its place once this one is left out.
  const odd = of.outcome.result?.remarks.find(({ code }: Remark) => code === 'odd-quotes' || code === 'odd-members');
  const oddSet = odd && sets.find((set) => dequal(setSubject(set), odd.subject));
  const remedy = (remark: Remark) => remark === odd && oddSet && <LeaveOutButton day={oddSet} isDated />;
  const lead = (
    <>
      <Tabs tabs={TABS} />
      {dated && <ToNewest holdings={dated.holdings} date={dated.date} />}
    </>
  );
  const foot = (
    <HowComputed steps={steps} source="McGinty et al. (2004); An Empirical Analysis of CDO Data (2008), section 4.3." />
  );
  return (
    <AnalysisFrame {...{ of, lead, foot, remedy }} inputs={controls}>
      {children}
    </AnalysisFrame>
  );
}

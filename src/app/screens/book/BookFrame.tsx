import type { ReactNode } from 'react';
import type book from '../../../analyses/book/analysis.ts';
import type { BookInputs } from '../../../analyses/book/inputs.ts';
import { setLabel } from '../../../market/quotes.ts';
import { preferring } from '../../../math/arrays.ts';
import { HowComputed } from '../../components/HowComputed.tsx';
import { TableTools } from '../../components/TablePanel.tsx';
import { Tabs } from '../../components/Tabs.tsx';
import { AnalysisFrame } from '../../parts/AnalysisFrame.tsx';
import type { View } from '../../parts/useAnalysis.ts';
import { show, useWorkspace } from '../../store/workspace.ts';
import { EnterButton } from './EnterButton.tsx';

export type BookView = View<typeof book>;

export const TABS = [
  { path: 'trades', title: 'Trades' },
  { path: 'profit', title: 'Profit' },
  { path: 'risk', title: 'Risk and hedge' },
  { path: 'stress', title: 'Stress' },
];

const STEPS = [
  {
    text: 'Each trade is valued on its own index and series, by the marking model in the top bar. A quoted tranche is worth its quote, and a maturity between two quoted tenors is a blend of both. Profit is value, less the upfront paid and the coupons that have run, plus default payments. It has no funding.',
  },
  {
    text: 'A day’s profit is explained by pricing again after each step in turn, so the parts add up: the coupon; the date; rates; spreads; defaults; correlation; and new trades against the day’s mid.',
    tex: String.raw`\text{profit} = \text{carry} + \text{time} + \text{rates} + \text{spread} + \text{defaults} + \text{correlation} + \text{trading}`,
  },
];

/** Where the top bar is on a date that has no quotes for any trade, offers the book's newest. */
function ToNewest({ holdings, date }: BookInputs) {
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

interface Props {
  of: BookView;
  controls?: ReactNode;
  /** Below the buttons. */
  form?: ReactNode;
  children: ReactNode;
}

export function BookFrame({ of, controls, form, children }: Props) {
  const trades = useWorkspace((workspace) => workspace.trades);
  const inputs = (
    <>
      {controls}
      <EnterButton />
      <span className="row">
        Export the trades <TableTools title="trades" content={() => ({ kind: 'trades', trades })} />
      </span>
      {form}
    </>
  );
  const lead = (
    <>
      <Tabs tabs={TABS} />
      {of.inputs && <ToNewest {...of.inputs} />}
    </>
  );
  const foot = (
    <HowComputed steps={STEPS} source="McGinty et al. (2004); An Empirical Analysis of CDO Data (2008), section 4.3." />
  );
  return <AnalysisFrame {...{ of, inputs, lead, foot }}>{children}</AnalysisFrame>;
}

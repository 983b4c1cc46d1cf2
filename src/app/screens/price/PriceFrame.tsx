import type { ReactNode } from 'react';
import type { Analysis } from '../../../analyses/core/record.ts';
import { marketOf } from '../../../workspace/market.ts';
import type { StoredSet } from '../../../workspace/schema.ts';
import { Fold } from '../../components/Fold.tsx';
import { HowComputed } from '../../components/HowComputed.tsx';
import { QuoteEditor } from '../../components/QuoteEditor.tsx';
import { Tabs, useTab } from '../../components/Tabs.tsx';
import { Views } from '../../components/Views.tsx';
import { AnalysisFrame } from '../../parts/AnalysisFrame.tsx';
import type { View } from '../../parts/useAnalysis.ts';
import { useWorkspace } from '../../store/workspace.ts';

/** A tab with several views is itself the first of them, under its `firstView`. */
export const TABS = [
  { path: 'deal', title: 'Deal' },
  { path: 'risk', title: 'Risk and hedges' },
  {
    path: 'models',
    title: 'Models',
    firstView: 'Every model',
    folded: [{ path: 'implied', title: 'The implied copula' }],
  },
  {
    path: 'arbitrage',
    title: 'Arbitrage',
    firstView: 'The marking model',
    folded: [{ path: 'tranchelets', title: 'Against the implied copula' }],
  },
  { path: 'baskets', title: 'Baskets' },
];

export function TabViews() {
  const { path, title, firstView, folded } = useTab(TABS);
  return folded && <Views label={`Views of ${title}`} views={[{ path, title: firstView }, ...folded]} />;
}

const STEPS = [
  {
    text: 'The marking model in the top bar prices the deal, as it does the book. A quoted tranche is worth its quote under any model, and a maturity between two quoted tenors is a blend of both.',
  },
  {
    text: 'The joint implied copula fits one distribution of paths of the hazard rate to every quote of the date, and prices any strike and maturity without arbitrage. Another pool’s names each take the multiple of that hazard rate that reprices their CDS.',
  },
  {
    text: 'Each of the index’s base correlations is carried to a strike on the deal’s pool and maturity. A mapping keeps the same strike (dd), the strike over the pool’s expected loss (dp), the probability of exhausting the base tranche (pm), or its share of the pool’s expected loss (lp).',
    tex: String.raw`\frac{E[\min(L', K')]}{E[L']} = \frac{E[\min(L, K)]}{E[L]} \quad \text{at } \rho(K)`,
  },
  {
    text: 'Between the mapped strikes either the correlation is interpolated, which can create arbitrage, or the expected loss, by a rising and concave spline. The deal is the difference of two base tranches.',
  },
  {
    text: 'Model-free bounds are the least and greatest spreads over every distribution of default times that reprices the quotes, with equal names and a fixed recovery.',
  },
];

interface Props<Some extends Analysis> {
  of: View<Some>;
  set: StoredSet;
  controls: ReactNode;
  children: ReactNode;
}

export function PriceFrame<Some extends Analysis>({ of, set, controls, children }: Props<Some>) {
  const workspace = useWorkspace((whole) => whole);
  const inputs = (
    <>
      {controls}
      <Fold title="The index's quotes">
        <QuoteEditor set={set} />
      </Fold>
    </>
  );
  const foot = (
    <HowComputed
      steps={STEPS}
      source="An Empirical Analysis of CDO Data (2008), section 4.3; Hull and White (2006), section V; Bu, Cai, Xia and Yang (2026)."
    />
  );
  return (
    <AnalysisFrame {...{ of, inputs, foot }} market={marketOf(workspace, set)} lead={<Tabs tabs={TABS} />}>
      <TabViews />
      {children}
    </AnalysisFrame>
  );
}

import { textsOf } from '../../../market/remarks.ts';
import { amountText, bpText } from '../../../market/units.ts';
import { modelOf } from '../../../models/registry.ts';
import { HowComputed } from '../../components/HowComputed.tsx';
import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { Tabs, useTab } from '../../components/Tabs.tsx';
import { Workbench } from '../../components/Workbench.tsx';
import { assumptionLines, jointInput, marketOf } from '../../../workspace/market.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { ArbitrageTab } from './ArbitrageTab.tsx';
import { BasketTab } from './BasketTab.tsx';
import { dealModel, dealModelTitle, dealText, pathTerms } from './deal.ts';
import { DealInputs } from './DealInputs.tsx';
import { DealTab } from './DealTab.tsx';
import { ModelsTab } from './ModelsTab.tsx';
import { RiskTab } from './RiskTab.tsx';
import { useDecoDeal } from './useDecoDeal.ts';

const TABS = [
  { path: 'deal', title: 'Deal', Body: DealTab },
  { path: 'models', title: 'Models', Body: ModelsTab },
  { path: 'risk', title: 'Risk', Body: RiskTab },

  { path: 'arbitrage', title: 'Arbitrage', Body: ArbitrageTab },
  { path: 'baskets', title: 'Baskets', Body: BasketTab },
];

const STEPS = [
  {
    text: 'The marking model in the top bar prices the deal, as it does the book. A quoted tranche is worth its quote under any model, and a maturity between two quoted tenors is a blend of both.',
  },
  {
    text: 'The joint implied copula fits one distribution of paths of the hazard rate to every quote of the date, and prices any strike and maturity without arbitrage. Another pool’s names each take the multiple of that hazard rate that reprices their CDS.',
  },
  {
    text: 'Each of the index’s base correlations is carried to a strike on the deal’s pool and maturity. dd keeps the strike; dp keeps the strike over the pool’s expected loss; pm keeps the probability of exhausting the base tranche; and lp keeps its share of the pool’s expected loss.',
    tex: String.raw`\frac{E[\min(L', K')]}{E[L']} = \frac{E[\min(L, K)]}{E[L]} \quad \text{at } \rho(K)`,
  },
  {
    text: 'Between the mapped strikes either the correlation is interpolated, which can create arbitrage, or the expected loss, by a rising and concave spline. The deal is the difference of two base tranches.',
  },
  {
    text: 'Model-free bounds are the least and greatest spreads over every distribution of default times that reprices the quotes, with equal names and a fixed recovery.',
  },
];

export default function PriceScreen() {
  const workspace = useWorkspace((whole) => whole);
  const set = selectedSet(workspace);
  const { path, Body } = useTab(TABS);
  const isDeco = workspace.deal.whatIf === 'deco' && ['deal', 'risk', 'arbitrage'].includes(path);
  const deco = useDecoDeal(workspace, set, isDeco);
  if (!set) return <NeedsQuotes />;
  const { deal } = workspace;
  const props = { workspace: deco.flat ? { ...workspace, deal: deco.flat } : workspace, set };
  const setsRecovery = path !== 'baskets' && modelOf(dealModel(props)).options.includes('fixedRecovery');
  const dealLine = `Deal: ${dealText(props, pathTerms(props))}, ${amountText(deal.notional)} of protection at ${deal.coupon === undefined ? 'the par spread' : bpText(deal.coupon)}`;
  const footers = [
    ...assumptionLines(workspace, set, setsRecovery ? jointInput(workspace, set).options : {}),
    ...(path === 'baskets' ? [] : [`Model: ${dealModelTitle(props)}`, dealLine]),
    ...textsOf(deco.remarks),
  ];
  return (
    <Workbench
      inputs={<DealInputs workspace={workspace} set={set} isBasket={path === 'baskets'} />}
      footers={footers}
      market={marketOf(workspace, set)}
    >
      <Tabs tabs={TABS} />
      {isDeco && !deco.hasPanel && (
        <p className="problem wide" role="alert">
          DECO needs daily CDS spreads up to {set.date}: a column of dates, and one column a name. Drop such a file on
          this screen.
        </p>
      )}
      {isDeco && !deco.flat && <Results of={{ ...deco.outcome, result: undefined }} />}
      {props.workspace.deal.whatIf && ['deal', 'risk', 'arbitrage'].includes(path) && (!isDeco || deco.flat) && (
        <Notes notes={[`${dealModelTitle(props)}. The book does not use this price.`]} />
      )}
      <Notes notes={textsOf(deco.remarks)} isWarning />
      {(!isDeco || deco.flat) && <Body {...props} />}
      <HowComputed
        steps={STEPS}
        source="An Empirical Analysis of CDO Data (2008), section 4.3; Hull and White (2006), section V; Bu, Cai, Xia and Yang (2026)."
      />
    </Workbench>
  );
}

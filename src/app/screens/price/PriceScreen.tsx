import { textsOf } from '../../../market/remarks.ts';
import { amountText, bpText } from '../../../market/units.ts';
import { MAPPING_TITLES } from '../../../tables/pricingResults.ts';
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
import { dealModelTitle, dealText, isGaussian } from './deal.ts';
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
  const isDeco = workspace.deal.model === 'deco' && ['deal', 'risk', 'arbitrage'].includes(path);
  const deco = useDecoDeal(workspace, set, isDeco);
  if (!set) return <NeedsQuotes />;
  const { deal, settings } = workspace;
  const dealLine = `Deal: ${dealText(deal, set)}, ${amountText(deal.notional)} of protection at ${deal.coupon === undefined ? 'the par spread' : bpText(deal.coupon)}`;
  const footers = [
    ...assumptionLines(
      workspace,
      set,
      isGaussian(deal) || path === 'baskets' ? {} : jointInput(workspace, set).options,
    ),
    ...(path === 'baskets'
      ? []
      : [
          `Model: ${dealModelTitle(deco.flat ?? deal)}`,
          `Mapping: ${MAPPING_TITLES[settings.mapping]}, ${settings.interpolation} interpolation`,
        ]),
    ...(path === 'baskets' ? [] : [dealLine]),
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
      {deco.flat && <Notes notes={[`${dealModelTitle(deco.flat)}.`]} />}
      <Notes notes={textsOf(deco.remarks)} isWarning />
      {(!isDeco || deco.flat) && (
        <Body workspace={deco.flat ? { ...workspace, deal: deco.flat } : workspace} set={set} />
      )}
      <HowComputed
        steps={STEPS}
        source="An Empirical Analysis of CDO Data (2008), section 4.3; Hull and White (2006), section V; Bu, Cai, Xia and Yang (2026)."
      />
    </Workbench>
  );
}

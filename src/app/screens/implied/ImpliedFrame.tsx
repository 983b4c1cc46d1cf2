import { FAMILIES } from '../../../copulas/choices.ts';
import type { ReactNode } from 'react';
import implied from '../../../analyses/implied/analysis.ts';
import { checkScenarioCount } from '../../../copulas/implied/calibrate.ts';
import { hasBidAndOffer } from '../../../market/quotes.ts';
import { toPercent } from '../../../market/units.ts';
import { marketOf } from '../../../workspace/market.ts';
import type { StoredSet, Workspace } from '../../../workspace/schema.ts';
import { Checkbox } from '../../components/Checkbox.tsx';
import { Fold } from '../../components/Fold.tsx';
import { HowComputed } from '../../components/HowComputed.tsx';
import { NumberField } from '../../components/NumberField.tsx';
import { QuoteEditor } from '../../components/QuoteEditor.tsx';
import { PriorSelect } from '../../components/PriorSelect.tsx';
import { Select } from '../../components/Select.tsx';
import { type Tab, Tabs } from '../../components/Tabs.tsx';
import { AnalysisFrame } from '../../parts/AnalysisFrame.tsx';
import { useAnalysis, type View } from '../../parts/useAnalysis.ts';
import { changePart } from '../../store/edits.ts';

export interface OpenTab {
  workspace: Workspace;
  set: StoredSet;
  isJoint: boolean;
  /** Whether the tab works under either model. */
  canChoose: boolean;
  tabs: Tab[];
}

export interface TabProps extends OpenTab {
  of: View<typeof implied>;
}

/** Runs what a tab's parts need. */
export const useImplied = (open: OpenTab, ids: string[]): TabProps => ({ ...open, of: useAnalysis(implied, ids) });

const STEPS = [
  {
    text: 'In each scenario every name has one hazard rate and defaults independently. The probabilities of the scenarios are chosen so that every quoted tranche and the index is worth zero.',
    tex: String.raw`\sum_k \pi_k V_m(\lambda_k) = 0, \qquad \sum_k \pi_k = 1, \qquad \pi_k \ge 0`,
  },
  {
    text: 'Of the probabilities that fit, the smoothest are shown. Where none fit, the scenarios are widened: first with early and late defaults, then with several recoveries. Bounds are the least and greatest spreads over all the probabilities that fit.',
    tex: String.raw`\min \sum_k \frac{(\pi_{k-1} - 2\pi_k + \pi_{k+1})^2}{\lambda_{k+1} - \lambda_{k-1}}`,
  },
  {
    text: 'The joint copula fits all tenors at once. A scenario is a path of the cumulative hazard rate that never falls, so no price holds an arbitrage in strike or in time. Of the distributions that meet the quotes, it is the nearest to a prior in relative entropy. The prior’s level and width are learned from the quotes, unless you choose the even one.',
    tex: String.raw`\pi(\text{path}) \propto \text{prior}(\text{path}) \exp \textstyle\sum_m \lambda_m V_m(\text{path})`,
  },
  {
    text: 'A view is another set of probabilities. With locks on, it is the nearest one to what you drew that keeps the locked quotes. A catastrophe is a default rate above 70%; level and uncertainty are the mean hazard rate and its relative mean deviation outside it.',
  },
  {
    text: 'The best trade has the most expected profit under your view, after bid and offer. Its mean loss in the worst outcomes stays within your budget under both your view and the market, on 50,000 outcomes in which each name’s default is drawn. Legs that add under 5% are dropped, sizes are rounded, and the budget is checked on as many fresh outcomes.',
    tex: String.raw`\max_x E_{\text{view}}[P(x)] \quad \text{where} \quad \text{ES}_{\text{view}}(x), \; \text{ES}_{\text{market}}(x) \le \text{budget}`,
  },
];

const change = changePart('implied');

export function CalibrationInputs({ workspace, set, isJoint, canChoose }: Omit<OpenTab, 'tabs'>) {
  const { hamilton, scenarios, grid, family, smoothing = 'direct', insideBidOffer, equalNames } = workspace.implied;
  const { terms, pool } = marketOf(workspace, set);
  const fixed = `Fixed ${toPercent(terms.recovery)}%`;
  return (
    <>
      {canChoose && (
        <Select
          label="Copula"
          value={isJoint ? 'joint' : 'paper'}
          options={[
            ['joint', 'All tenors at once'],
            ['paper', 'One tenor'],
          ]}
          onChange={(model) => change({ joint: model === 'joint' })}
        />
      )}
      <Fold title="Quotes">
        <QuoteEditor set={set} />
      </Fold>
      <Fold title={isJoint ? 'Calibration, all tenors' : `Calibration, ${set.tenor} alone`}>
        <Select
          label="Recovery"
          value={hamilton ? 'hamilton' : 'fixed'}
          options={[
            ['hamilton', 'Default-linked'],
            ['fixed', fixed],
          ]}
          onChange={(rule) => change({ hamilton: rule === 'hamilton' })}
        />
        {isJoint && <PriorSelect />}
        {!isJoint && (
          <>
            <NumberField
              label="Scenarios"
              value={scenarios}
              check={checkScenarioCount}
              onChange={(value) => change({ scenarios: value })}
            />
            <Select
              label="Grid"
              value={grid}
              options={[
                ['paper', 'Even in value'],
                ['log', 'Logarithmic'],
              ]}
              onChange={(value) => change({ grid: value })}
            />
            <Select
              label="Family"
              value={family}
              options={[[undefined, 'Narrowest that fits'], ...FAMILIES]}
              onChange={(value) => change({ family: value })}
            />
            <Select
              label="Smoothing"
              value={smoothing}
              options={[
                ['direct', 'Direct'],
                ['corners', 'Corners: Hull and White'],
              ]}
              onChange={(value) => change({ smoothing: value })}
            />
          </>
        )}
        {set.tranches.some(hasBidAndOffer) && (
          <Checkbox
            label="Fit anywhere inside bid and offer"
            isChecked={insideBidOffer}
            onChange={(value) => change({ insideBidOffer: value })}
          />
        )}
      </Fold>
      {pool && !isJoint && (
        <Checkbox
          label="Names keep their own spreads"
          isChecked={!equalNames}
          onChange={(value) => change({ equalNames: !value })}
        />
      )}
    </>
  );
}

interface Props extends TabProps {
  /** With none, the tab takes the whole width. */
  inputs?: ReactNode;
  children?: ReactNode;
}

export function ImpliedFrame({ of: view, tabs, inputs, children, ...calibrated }: Props) {
  const allInputs = inputs && (
    <>
      {inputs}
      <CalibrationInputs {...calibrated} />
    </>
  );
  return (
    <AnalysisFrame
      of={view}
      inputs={allInputs}
      market={view.inputs?.market}
      lead={<Tabs tabs={tabs} />}
      foot={<HowComputed steps={STEPS} source="Hull and White (2006), sections III to VII." />}
    >
      {children}
    </AnalysisFrame>
  );
}

import type { ReactNode } from 'react';
import type cdo2 from '../../../analyses/cdo2/analysis.ts';
import type simulate from '../../../analyses/simulate/analysis.ts';
import { marketOf } from '../../../workspace/market.ts';
import type { StoredSet, Workspace } from '../../../workspace/schema.ts';
import { Fold } from '../../components/Fold.tsx';
import { HowComputed } from '../../components/HowComputed.tsx';
import { QuoteEditor } from '../../components/QuoteEditor.tsx';
import { type Tab, Tabs } from '../../components/Tabs.tsx';
import { AnalysisFrame } from '../../parts/AnalysisFrame.tsx';
import { Cards } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import type { View } from '../../parts/useAnalysis.ts';
import { foldedColumns } from './foldedColumns.ts';

export interface TabProps {
  workspace: Workspace;
  set: StoredSet;
  tabs: Tab[];
}

const STEPS = [
  {
    text: 'A name has defaulted by a date when its latent variable is below that date’s threshold. The market factor is stratified and drawn more often from its bad tail, with weights that undo it, and the rest of the noise is mirrored.',
    tex: String.raw`X_i = \textstyle\sum_f a_{if} M_f + b_i Z_i, \qquad \tau_i \le t \iff X_i < F_i^{-1}(Q_i(t))`,
  },
  {
    text: 'Under the implied copula, each path’s random numbers are priced under every scenario, and the results are weighted. Its recovery rule and calibration are those of the Implied screen. A CDO-squared pools the losses of its children’s tranches, and tranches them again.',
  },
  {
    text: 'A par spread is a ratio of sums over independent replicates of 128 paths, and its error is that of a ratio.',
    tex: String.raw`\hat s = \frac{\sum_r P_r}{\sum_r A_r}, \qquad \text{se} = \frac{\sqrt{\frac{R}{R-1}\sum_r (P_r - \hat s A_r)^2}}{\sum_r A_r}`,
  },
];

const SOURCE = 'Tarashev and Zhu (2008), appendices A.1 and B; Hull and White (2006), section VIII.';

interface Props extends TabProps {
  of: View<typeof simulate | typeof cdo2>;
  inputs: ReactNode;
  /** Folded away with the seed. */
  sampling?: ReactNode;
  /** After the cards that every simulation has. */
  children: ReactNode;
}

export function SimulateFrame({ of: view, workspace, set, tabs, inputs, sampling, children }: Props) {
  const allInputs = (
    <>
      {inputs}
      <Control of={view} id="paths" />
      <Fold title="Accuracy and seed" isOpenAtFirst={view.parameters.targetError !== undefined}>
        <Control of={view} id="targetError" />
        <Control of={view} id="seed" />
        {sampling}
      </Fold>
      <Fold title="The index and its pool">
        <QuoteEditor set={set} />
      </Fold>
    </>
  );
  const { result, isWorking } = view.outcome;
  const progress = isWorking && result && !result.isFinished && (
    <progress aria-label="Share of the paths done" value={result.reached.done} />
  );
  return (
    <AnalysisFrame
      of={view}
      inputs={allInputs}
      market={marketOf(workspace, set)}
      lead={<Tabs tabs={tabs} />}
      foot={<HowComputed steps={STEPS} source={SOURCE} />}
    >
      <Cards of={view} ids={['headline']} controls={progress} />
      <Cards of={view} ids={['convergence']} controls={<Control of={view} id="tranche" isLabelUnseen />} />
      <Cards of={view} ids={['losses']} />
      <Cards of={view} ids={['prices', 'paths', 'tail']} recolumn={foldedColumns} />
      {children}
    </AnalysisFrame>
  );
}

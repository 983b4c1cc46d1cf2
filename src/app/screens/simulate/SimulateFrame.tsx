import type { ReactNode } from 'react';
import type { TenorView } from '../../../copulas/joint/view.ts';
import type { StoredSet, Workspace } from '../../../workspace/schema.ts';
import { demand } from '../../../math/errors.ts';
import type { ImpliedSource } from '../../../simulation/prepare.ts';
import { checkPaths } from '../../../simulation/run.ts';
import { Fold } from '../../components/Fold.tsx';
import { HowComputed } from '../../components/HowComputed.tsx';
import { NumberField } from '../../components/NumberField.tsx';
import { QuoteEditor } from '../../components/QuoteEditor.tsx';
import { type Tab, Tabs } from '../../components/Tabs.tsx';
import { Workbench } from '../../components/Workbench.tsx';
import { deskOf, viewNamed } from '../../store/desk.ts';
import { changePart } from '../../store/edits.ts';
import { assumptionLines, impliedInput, marketOf } from '../../../workspace/market.ts';

export interface TabProps {
  workspace: Workspace;
  set: StoredSet;
  tabs: Tab[];
}

export const changeSimulation = changePart('simulation');

export const viewOf = ({ workspace, set }: TabProps): TenorView | undefined =>
  viewNamed(deskOf(workspace, set), workspace.simulation.view);

export function impliedSource(props: TabProps, useView: boolean): ImpliedSource {
  const { set: quotes, options: calibration } = impliedInput(props.workspace, props.set);
  return { quotes, calibration, view: useView ? viewOf(props) : undefined };
}

const STEPS = [
  {
    text: 'A name has defaulted by a date when its latent variable is below that date’s threshold. The market factor is stratified and drawn more often from its bad tail, with weights that undo it, and the rest of the noise is mirrored.',
    tex: String.raw`X_i = \textstyle\sum_f a_{if} M_f + b_i Z_i, \qquad \tau_i \le t \iff X_i < F_i^{-1}(Q_i(t))`,
  },
  {
    text: 'Under the implied copula, each path’s random numbers are priced under every scenario, and the results are weighted. A CDO-squared pools the losses of its children’s tranches, and tranches them again.',
  },
  {
    text: 'A par spread is a ratio of sums over independent replicates of 128 paths, and its error is that of a ratio.',
    tex: String.raw`\hat s = \frac{\sum_r P_r}{\sum_r A_r}, \qquad \text{se} = \frac{\sqrt{\frac{R}{R-1}\sum_r (P_r - \hat s A_r)^2}}{\sum_r A_r}`,
  },
];

const checkSeed = (seed: number) => demand(Number.isSafeInteger(seed) && seed >= 0, 'A seed is a whole number.');

export function SimulateFrame({
  workspace,
  set,
  tabs,
  isImplied,
  notes,
  inputs,
  children,
}: TabProps & { isImplied: boolean; notes: string[]; inputs: ReactNode; children: ReactNode }) {
  const { paths, targetError, seed } = workspace.simulation;
  const allInputs = (
    <>
      {inputs}
      <NumberField
        label="Paths"
        isDeferred
        value={paths}
        check={checkPaths}
        onChange={(value) => changeSimulation({ paths: value })}
      />
      <NumberField
        label="Or stop at error"
        unit="bp"
        isDeferred
        value={targetError}
        check={(value) => demand(value > 0, 'It must be above zero.')}
        onChange={(value) => changeSimulation({ targetError: value })}
        onClear={() => changeSimulation({ targetError: undefined })}
      />
      <NumberField
        label="Seed"
        value={seed}
        check={checkSeed}
        onChange={(value) => changeSimulation({ seed: value })}
      />
      <Fold title="The index and its pool">
        <QuoteEditor set={set} />
      </Fold>
    </>
  );
  const assumptions = isImplied ? impliedInput(workspace, set).options : undefined;
  return (
    <Workbench
      inputs={allInputs}
      market={marketOf(workspace, set)}
      footers={[...assumptionLines(workspace, set, assumptions), `Simulated, with seed ${seed}`, ...notes]}
    >
      <Tabs tabs={tabs} />
      {children}
      <HowComputed
        steps={STEPS}
        source="Tarashev and Zhu (2008), appendices A.1 and B; Hull and White (2006), section VIII."
      />
    </Workbench>
  );
}

import { specOfIndex } from '../../../market/market.ts';
import type { NamedMatrix } from '../../../market/records.ts';
import { textsOf } from '../../../market/remarks.ts';
import type { SimulationRequest } from '../../../simulation/prepare.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import { Chart } from '../../charts/Chart.tsx';
import { matrixChart } from '../../../charts/matrixChart.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { Select } from '../../components/Select.tsx';
import { TableTools } from '../../components/TablePanel.tsx';
import { TranchesField } from '../../components/TranchesField.tsx';
import { useJob } from '../../jobs/useJob.ts';
import { deskOf } from '../../store/desk.ts';
import { jointInput, marketOf } from '../../../workspace/market.ts';
import { filesOf } from '../../../workspace/selectors.ts';
import { currentPlan, RunPanels } from './RunPanels.tsx';
import { changeSimulation, impliedSource, SimulateFrame, type TabProps, viewOf } from './SimulateFrame.tsx';
import { useSimulation } from './useSimulation.ts';

const MODELS = [
  ['correlation', 'One correlation'],
  ['sectors', 'Sectors'],
  ['matrix', 'A matrix'],
  ['joint', 'Joint implied copula'],
  ['implied', 'Implied copula, one tenor'],
  ['view', 'Your view'],
] as const;

function matrixFileOf(workspace: Workspace) {
  const files = filesOf(workspace, 'matrix');
  return files.find(({ name }) => name === workspace.simulation.matrix) ?? files.at(-1);
}

function requestOf(props: TabProps, matrix: NamedMatrix | undefined): SimulationRequest | undefined {
  const { workspace, set } = props;
  const {
    model,
    correlation,
    between,
    sectors: count,
    factors,
    factorDegrees,
    ownDegrees,
    sampling,
    seed,
  } = workspace.simulation;
  const tranches = workspace.simulation.tranches ?? set.tranches.map(({ attach, detach }) => ({ attach, detach }));
  if (model === 'joint' || (model === 'view' && workspace.implied.joint)) {
    const { sets: quotes, options } = jointInput(workspace, set);
    return {
      tranches,
      seed,
      joint: { quotes, options, tenor: set.tenor, view: model === 'view' ? viewOf(props) : undefined },
    };
  }
  if (model === 'implied' || model === 'view')
    return { tranches, seed, implied: impliedSource(props, model === 'view') };
  const structure = {
    correlation: { correlation },
    sectors: { sectors: { within: correlation, between, count } },
    matrix: matrix && { matrix, factors },
  }[model];
  const { set: quotes, options, terms } = marketOf(workspace, set);
  // A matrix sets the number of equal names that survive.
  const pool =
    options.pool ??
    (model === 'matrix' && matrix ? { count: Math.round(matrix.names.length / terms.factor) } : undefined);
  const degrees =
    (factorDegrees ?? ownDegrees) === undefined
      ? undefined
      : { factor: factorDegrees ?? Infinity, own: ownDegrees ?? Infinity };
  return structure && { ...specOfIndex(quotes, options), pool, tranches, structure, degrees, sampling, seed };
}

export function PoolTab(props: TabProps) {
  const { workspace, set } = props;
  const { simulation } = workspace;
  const { model, paths, targetError } = simulation;
  const file = matrixFileOf(workspace);
  const request = requestOf(props, file?.data.matrix);
  const prepared = useJob('prepareSimulation', request);
  const run = useSimulation(currentPlan(prepared), { paths, targetError });
  // A matrix may bring a pool of another size, which the market's quotes are not on.
  const day = marketOf(workspace, set);
  const isResized = model === 'matrix' && !day.options.pool && file?.data.matrix.names.length !== day.terms.survivors;
  const quotes = isResized ? undefined : day.set.tranches;
  const { kept } = deskOf(workspace, set);
  const isImplied = model === 'joint' || model === 'implied' || model === 'view';

  const number = (part: 'correlation' | 'between' | 'sectors', label: string, unit?: string) => (
    <NumberField
      label={label}
      unit={unit}
      value={simulation[part]}
      onChange={(value) => changeSimulation({ [part]: value })}
    />
  );
  const degrees = (part: 'factorDegrees' | 'ownDegrees', label: string) => (
    <NumberField
      label={label}
      placeholder="normal"
      value={simulation[part]}
      onChange={(value) => changeSimulation({ [part]: value })}
      onClear={() => changeSimulation({ [part]: undefined })}
    />
  );
  const inputs = (
    <>
      <Select label="Model" value={model} options={MODELS} onChange={(value) => changeSimulation({ model: value })} />
      {model === 'view' && (kept.length > 0 || simulation.view) && (
        <Select
          label="View"
          value={simulation.view}
          options={[[undefined, 'The one being shaped'], ...kept.map(({ name }) => name)]}
          onChange={(view) => changeSimulation({ view })}
        />
      )}
      {model === 'view' && !viewOf(props) && (
        <p className="notes warning">You have no such view of this index, so this is the market's.</p>
      )}
      {isImplied && <p className="caption">The recovery rule and the calibration are those of the Implied screen.</p>}
      {model === 'correlation' && number('correlation', 'Correlation', '%')}
      {model === 'sectors' && number('correlation', 'Within sectors', '%')}
      {model === 'sectors' && number('between', 'Between them', '%')}
      {model === 'sectors' && number('sectors', 'Sectors, if the pool has none')}
      {model === 'matrix' && file && (
        <Select
          label="Matrix"
          value={file.name}
          options={filesOf(workspace, 'matrix').map(({ name }) => name)}
          onChange={(matrix) => changeSimulation({ matrix })}
        />
      )}
      {model === 'matrix' && file && (
        <Select
          label="Factors"
          value={simulation.factors}
          options={[
            [undefined, 'The full matrix'],
            ...[1, 2, 3, 4, 5].map((count) => [count, `Fit ${count}`] as const),
          ]}
          onChange={(factors) => changeSimulation({ factors })}
        />
      )}
      {!isImplied && degrees('factorDegrees', "Factors' degrees")}
      {!isImplied && degrees('ownDegrees', "Names' degrees")}
      {!isImplied && (
        <Select
          label="Sampling"
          value={simulation.sampling}
          options={[
            ['stratified', 'Stratified, more in the tail'],
            ['antithetic', 'Antithetic'],
            ['plain', 'Plain'],
          ]}
          onChange={(sampling) => changeSimulation({ sampling })}
        />
      )}
      <TranchesField
        value={simulation.tranches ?? set.tranches}
        onChange={(tranches) => changeSimulation({ tranches })}
      />
    </>
  );
  return (
    <SimulateFrame
      {...props}
      isImplied={isImplied}
      notes={[`Model: ${MODELS.find(([name]) => name === model)?.[1]}`, ...textsOf(prepared.result?.remarks ?? [])]}
      inputs={inputs}
    >
      {!request && (
        <p className="empty">
          Drop a correlation matrix here, with names across and down. To build one, choose Sectors and export its
          matrix.
        </p>
      )}
      <RunPanels prepared={prepared} run={run} targetError={targetError} quotes={quotes}>
        {({ matrix }) =>
          matrix &&
          model !== 'correlation' && (
            <Chart
              title="Correlations in use"
              isWide
              height={420}
              spec={matrixChart(matrix, 'Name', 'Correlation')}
              controls={
                <span className="tools">
                  As a matrix: <TableTools title="the matrix" content={() => ({ kind: 'matrix', matrix })} />
                </span>
              }
            />
          )
        }
      </RunPanels>
    </SimulateFrame>
  );
}

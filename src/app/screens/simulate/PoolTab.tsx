import simulate from '../../../analyses/simulate/analysis.ts';
import { isImplied, matrixFileIn } from '../../../analyses/simulate/inputs.ts';
import { deskOf } from '../../../workspace/desks.ts';
import { filesOf } from '../../../workspace/selectors.ts';
import { Fold } from '../../components/Fold.tsx';
import { Select } from '../../components/Select.tsx';
import { TableTools } from '../../components/TablePanel.tsx';
import { Cards, shownOf } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { useAnalysis } from '../../parts/useAnalysis.ts';
import { SimulateFrame, type TabProps } from './SimulateFrame.tsx';

export function PoolTab(tab: TabProps) {
  const { workspace, set } = tab;
  const view = useAnalysis(simulate);
  const { parameters, change } = view;
  const { model } = parameters;
  const file = matrixFileIn(workspace, parameters.matrix);
  const { kept } = deskOf(workspace, set);
  const matrix = shownOf(view, 'correlations').at(0)?.result.matrix;
  const controls = (...ids: (keyof typeof parameters)[]) => ids.map((id) => <Control key={id} of={view} id={id} />);

  const inputs = (
    <>
      <div className="stacked">{controls('model')}</div>
      {model === 'view' && (kept.length > 0 || parameters.view) && (
        <Select
          label={simulate.options.view.label}
          value={parameters.view}
          options={[[undefined, 'The one being shaped'], ...kept.map(({ name }) => name)]}
          onChange={(name) => change({ view: name })}
        />
      )}
      {model === 'correlation' && controls('correlation')}
      {model === 'sectors' && controls('correlation', 'between', 'sectors')}
      {model === 'matrix' && file && (
        <>
          <Select
            label={simulate.options.matrix.label}
            value={file.name}
            options={filesOf(workspace, 'matrix').map(({ name }) => name)}
            onChange={(name) => change({ matrix: name })}
          />
          {controls('factors')}
        </>
      )}
      {!isImplied(model) && (
        <Fold
          title="Fat tails (Student-t)"
          isOpenAtFirst={(parameters.factorDegrees ?? parameters.ownDegrees) !== undefined}
        >
          {controls('factorDegrees', 'ownDegrees')}
        </Fold>
      )}
      <div className="stacked">{controls('tranches')}</div>
    </>
  );
  const matrixTools = matrix && (
    <span className="tools">
      As a matrix: <TableTools title="the matrix" content={() => ({ kind: 'matrix', matrix })} />
    </span>
  );
  return (
    <SimulateFrame {...tab} of={view} inputs={inputs} sampling={!isImplied(model) && controls('sampling')}>
      <Cards of={view} ids={['correlations']} controls={matrixTools} />
    </SimulateFrame>
  );
}

import { dequal } from 'dequal';
import cdo2 from '../../../analyses/cdo2/analysis.ts';
import { PRESET_NAMES, PRESET_PARENTS, PRESET_SIZE, type PresetName, PRESETS } from '../../../simulation/presets.ts';
import { deskOf, viewNamed } from '../../../workspace/desks.ts';
import { filesOf } from '../../../workspace/selectors.ts';
import { Select } from '../../components/Select.tsx';
import { Cards } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { useAnalysis } from '../../parts/useAnalysis.ts';
import { SimulateFrame, type TabProps } from './SimulateFrame.tsx';

const presetDeal = (name: PresetName) => ({
  ...PRESET_SIZE,
  overlap: PRESETS[name].overlap,
  childTranches: PRESETS[name].childTranches,
  tranches: PRESET_PARENTS,
});

export function CdoSquaredTab(tab: TabProps) {
  const { workspace, set } = tab;
  const view = useAnalysis(cdo2);
  const { parameters, change } = view;
  const { count, names, overlap, childTranches, tranches } = parameters;
  const files = filesOf(workspace, 'membership');
  const file = files.find(({ name }) => name === parameters.members);
  const preset = file
    ? undefined
    : PRESET_NAMES.find((name) => dequal(presetDeal(name), { count, names, overlap, childTranches, tranches }));

  const inputs = (
    <>
      <Select
        label="Case"
        value={preset}
        options={[[undefined, 'Your own'], ...PRESET_NAMES.map((name) => [name, PRESETS[name].title] as const)]}
        onChange={(name) => name && change({ ...presetDeal(name), members: undefined })}
      />
      <Select
        label={cdo2.options.members.label}
        value={file?.name}
        options={[[undefined, 'A random draw'], ...files.map(({ name }) => name)]}
        onChange={(members) => change({ members })}
      />
      {!file && (['count', 'names', 'overlap'] as const).map((id) => <Control key={id} of={view} id={id} />)}
      <div className="form stacked">
        <Control of={view} id="childTranches" />
        <Control of={view} id="tranches" />
      </div>
      {viewNamed(deskOf(workspace, set), parameters.view) && <Control of={view} id="useView" />}
      <p className="caption">
        A child is one of the inner pools. For your own, drop a file with the columns child and name.
      </p>
    </>
  );
  return (
    <SimulateFrame {...tab} of={view} inputs={inputs}>
      <Cards of={view} ids={['overlaps']} />
    </SimulateFrame>
  );
}

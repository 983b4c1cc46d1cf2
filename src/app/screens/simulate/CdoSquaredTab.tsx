import { dequal } from 'dequal';
import { textsOf } from '../../../market/remarks.ts';
import { matchedCorrelations, MATCHING_CORRELATIONS } from '../../../simulation/matching.ts';
import { PRESET_NAMES, PRESET_PARENTS, PRESET_SIZE, type PresetName, PRESETS } from '../../../simulation/presets.ts';
import { Chart } from '../../charts/Chart.tsx';
import { matrixChart } from '../../../charts/matrixChart.ts';
import { Checkbox } from '../../components/Checkbox.tsx';
import { Notes } from '../../components/Notes.tsx';
import { NumberField } from '../../components/NumberField.tsx';
import { Select } from '../../components/Select.tsx';
import { TranchesField } from '../../components/TranchesField.tsx';
import { arrived, useJob, useJobs } from '../../jobs/useJob.ts';
import { changePart } from '../../store/edits.ts';
import { filesOf } from '../../../workspace/selectors.ts';
import { currentPlan, RunPanels } from './RunPanels.tsx';
import { impliedSource, SimulateFrame, type TabProps, viewOf } from './SimulateFrame.tsx';
import { useSimulation } from './useSimulation.ts';

const change = changePart('cdoSquared');

const presetDeal = (name: PresetName) => ({
  ...PRESET_SIZE,
  overlap: PRESETS[name].overlap,
  childTranches: PRESETS[name].childTranches,
  tranches: PRESET_PARENTS,
});

export function CdoSquaredTab(props: TabProps) {
  const {
    cdoSquared: deal,
    simulation: { paths, targetError, seed },
  } = props.workspace;
  const { count, names, overlap, childTranches, tranches, useView } = deal;
  const files = filesOf(props.workspace, 'membership');
  const file = files.find(({ name }) => name === deal.members);
  const implied = impliedSource(props, useView);
  const prepared = useJob('prepareCdoSquared', {
    ...implied,
    children: file?.data.children ?? { count, names, overlap },
    childTranches,
    tranches,
    seed,
  });
  const plan = currentPlan(prepared);
  const run = useSimulation(plan, { paths, targetError });

  const finished = run.isCurrent && run.done === 1 ? run.estimates : undefined;
  const grid = useJobs(
    'gaussianCdoSquared',
    plan && finished ? MATCHING_CORRELATIONS.map((correlation) => ({ ...implied, plan, correlation })) : [],
  );
  const gaussian =
    finished && arrived(grid).length === grid.length
      ? matchedCorrelations(finished.tranches, arrived(grid))
      : undefined;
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
        label="Children from"
        value={file?.name}
        options={[[undefined, 'A random draw'], ...files.map(({ name }) => name)]}
        onChange={(members) => change({ members })}
      />
      {!file && <NumberField label="Children" value={count} onChange={(value) => change({ count: value })} />}
      {!file && <NumberField label="Names in each" value={names} onChange={(value) => change({ names: value })} />}
      {!file && (
        <NumberField label="Overlap" unit="%" value={overlap} onChange={(value) => change({ overlap: value })} />
      )}
      <TranchesField
        label="Child tranches"
        value={childTranches}
        onChange={(value) => change({ childTranches: value })}
      />
      <TranchesField label="Parent tranches" value={tranches} onChange={(value) => change({ tranches: value })} />
      {viewOf(props) && (
        <Checkbox label="Under your view" isChecked={useView} onChange={(value) => change({ useView: value })} />
      )}
      <p className="caption">
        For children of your own, drop a file with the columns child and name. The recovery rule and the calibration are
        those of the Implied screen.
      </p>
    </>
  );
  return (
    <SimulateFrame {...props} isImplied notes={textsOf(prepared.result?.remarks ?? [])} inputs={inputs}>
      <Notes
        notes={grid.flatMap(({ error }) => (error ? `No Gaussian correlation was matched. ${error}` : [])).slice(0, 1)}
        isWarning
      />
      <RunPanels prepared={prepared} run={run} targetError={targetError} gaussian={gaussian}>
        {({ overlaps }) => (
          <Chart
            title="Overlap between the children"
            isWide
            height={360}
            spec={matrixChart(overlaps, 'Child', 'Overlap')}
          />
        )}
      </RunPanels>
    </SimulateFrame>
  );
}

import { matrixChart } from '../../charts/matrixChart.ts';
import { unsafe } from '../../market/remarks.ts';
import type { CdoSquaredRequest } from '../../simulation/cdoSquared.ts';
import { matchedCorrelations, MATCHING_CORRELATIONS } from '../../simulation/matching.ts';
import { PRESET_PARENTS, PRESET_SIZE, PRESETS } from '../../simulation/presets.ts';
import { viewNamed } from '../../workspace/desks.ts';
import { impliedInput } from '../../workspace/market.ts';
import { filesOf } from '../../workspace/selectors.ts';
import { numberOption, textOption, toggleOption, tranchesOption } from '../core/options.ts';
import { type Basis, chart } from '../core/parts.ts';
import { defineAnalysis } from '../core/record.ts';
import { requiredSet } from '../core/source.ts';
import type { Work } from '../core/work.ts';
import { type RunInputs, simulated } from '../simulate/course.ts';
import { basisOn, fittedTo, runInputsOn } from '../simulate/inputs.ts';
import { RUN_OPTIONS } from '../simulate/options.ts';
import { RUN_PARTS, trancheOffer } from '../simulate/parts.ts';
import type * as tasks from './tasks.ts';

const OPTIONS = {
  members: textOption({ label: 'Children from', help: 'a file of children, in place of a draw', default: undefined }),
  count: numberOption({ label: 'Children', help: 'the number of children', default: PRESET_SIZE.count }),
  names: numberOption({ label: 'Names in each', help: 'the names in each child', default: PRESET_SIZE.names }),
  overlap: numberOption({ label: 'Overlap', help: 'their mean overlap', unit: '%', default: PRESETS.base.overlap }),
  childTranches: tranchesOption({
    label: 'Child tranches',
    help: 'one for all children, or one each',
    default: PRESETS.base.childTranches,
  }),
  tranches: tranchesOption({
    label: 'Parent tranches',
    help: "the parent's",
    default: PRESET_PARENTS,
  }),
  useView: toggleOption({ label: 'Under your view', help: "in place of the market's distribution", default: false }),
  ...RUN_OPTIONS,
};

export interface CdoSquaredInputs extends RunInputs {
  basis: Basis;
  request: CdoSquaredRequest;
  /** Whether to find the Gaussian correlation that matches each price. */
  isMatched: boolean;
}

function price(inputs: CdoSquaredInputs, work: Work<typeof tasks>) {
  const prepared = work.result('prepareCdoSquared', inputs.request);
  const run = prepared && simulated(prepared, inputs, work);
  if (!run) return undefined;
  const { quotes, calibration } = inputs.request;
  const outcomes = (inputs.isMatched && run.isFinished ? MATCHING_CORRELATIONS : []).map((correlation) =>
    work.outcome('gaussianCdoSquared', { correlation, plan: run.prepared.plan, quotes, calibration }),
  );
  const grid = outcomes.flatMap((outcome) => (outcome?.result ? [outcome.result] : []));
  const { tranches } = run.estimates;
  const matched = grid.length === MATCHING_CORRELATIONS.length ? matchedCorrelations(tranches, grid) : [];
  const error = outcomes.find((outcome) => outcome?.error)?.error;
  const failures = error ? [unsafe('no-matching-correlation', `No Gaussian correlation was matched. ${error}`)] : [];
  return {
    ...run,
    rows: tranches.map((own, at) => ({ ...own, gaussian: matched.at(at) })),
    findings: [...run.findings, ...failures],
    remarks: [...run.remarks, ...failures],
  };
}

export default defineAnalysis({
  id: 'cdo2',
  summary: 'price a CDO-squared under the implied copula; recovery is hamilton unless given',
  isDaily: true,
  options: OPTIONS,

  read(source, parameters, wants): CdoSquaredInputs {
    const { members, count, names, overlap, childTranches, tranches, useView, seed } = parameters;
    const set = requiredSet(source);
    const { set: quotes, options: calibration } = impliedInput(source, set);
    const view = useView ? viewNamed(source.deskOf(set), parameters.view) : undefined;
    const file = filesOf(source, 'membership').find(({ name }) => name === members);
    if (file) source.file(file.name);
    const children = file?.data.children ?? { count, names, overlap };
    return {
      ...runInputsOn(source.marketOf(set), parameters),
      basis: basisOn(set, source.marketOf(set), calibration, view ? ['Under your view'] : []),
      request: { quotes, calibration, view, children, childTranches, tranches, seed },
      fittedTo: fittedTo(source, set),
      isMatched: wants('prices'),
    };
  },

  basis: ({ basis }) => basis,
  tasks: () => import('./tasks.ts'),
  run: price,

  parts: {
    ...RUN_PARTS,
    overlaps: ({ prepared }) =>
      chart('Overlap between the children', matrixChart(prepared.overlaps, 'Child', 'Overlap'), {
        isWide: true,
        height: 360,
      }),
  },

  choices: (_, result, { tranche }) => ({ tranche: trancheOffer(result, tranche) }),
});

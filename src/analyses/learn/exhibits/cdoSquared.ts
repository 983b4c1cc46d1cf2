import { z } from 'zod';
import { trancheLabel } from '../../../market/quotes.ts';
import { assumption } from '../../../market/remarks.ts';
import { fromBp } from '../../../market/units.ts';
import { PRESET_NAMES, type PresetName, PRESETS } from '../../../simulation/presets.ts';
import type { Simulation } from '../../../simulation/simulate.ts';
import { PAPER_SMOOTHING, TEXTBOOK } from '../../../studies/hullWhite.ts';
import { type Column, figureColumn } from '../../../tables/columns.ts';
import { numberOption } from '../../core/options.ts';
import { table } from '../../core/parts.ts';
import { cdoSquaredCase, simulatedRemark } from '../cdoSquaredCase.ts';
import { defineLesson } from '../lesson.ts';
import { beside } from './beside.ts';
import { SCENARIO_COUNTS } from './smoothing.ts';

interface Simulated {
  name: PresetName;
  ours: Simulation;
  corners: Simulation;
}

/** Each case has an id of its own, so that a pin of one simulates no other. */
const idOf = (name: PresetName): string => `cdo2-${name}`;

function exhibitTable({ name, ours: { tranches, paths }, corners }: Simulated) {
  const preset = PRESETS[name];
  const exhibit = name === 'base' ? 'Exhibits 10 and 12' : name.startsWith('overlap') ? 'Exhibit 12' : 'Exhibit 10';
  const columns: Column<number>[] = [
    { header: 'Tranche', value: (i) => trancheLabel(tranches[i]) },
    ...beside<number>(
      'Spread',
      'bp',
      (i) => fromBp(preset.published[i]),
      (i) => tranches[i].parSpread,
    ),
    figureColumn('Standard error', 1, (i) => tranches[i].standardError, 'bp'),
    figureColumn('Corners', 1, (i) => corners.tranches[i].parSpread, 'bp'),
  ];
  return table(`${exhibit}: ${preset.title.toLowerCase()}`, columns, [...tranches.keys()], {
    remarks: [simulatedRemark({ paths }), assumption('corner-smoothing', "Corners: the paper's smoothing.")],
  });
}

export const cdoSquaredExhibits = defineLesson({
  options: {
    scenarios: numberOption<number>({
      label: 'Scenarios under Corners',
      help: 'exhibits: under the paper’s smoothing',
      schema: z.literal(SCENARIO_COUNTS),
      choices: SCENARIO_COUNTS.map((count) => [count, String(count)]),
      default: PAPER_SMOOTHING.scenarios,
      isView: true,
      flag: 'count',
    }),
    paths: numberOption<number>({
      label: 'Paths',
      help: 'exhibits: to simulate for each CDO-squared',
      schema: z.int().min(256).max(1_000_000),
      default: 20_000,
      isView: true,
      isDeferred: true,
      flag: 'count',
    }),
  },
  run({ scenarios, paths }, work, wanted) {
    const simulated = PRESET_NAMES.filter((name) => wanted.includes(idOf(name))).flatMap((name): Simulated[] => {
      const request = cdoSquaredCase(PRESETS[name], paths);
      const ours = work.result('simulateCdoSquared', request);
      const corners = work.result('simulateCdoSquared', {
        ...request,
        calibration: { ...TEXTBOOK, ...PAPER_SMOOTHING, scenarios },
      });
      return ours && corners ? [{ name, ours, corners }] : [];
    });
    return simulated.length > 0 ? simulated : undefined;
  },
  parts: Object.fromEntries(
    PRESET_NAMES.map((name) => [
      idOf(name),
      (all: Simulated[]) => all.filter((own) => own.name === name).map(exhibitTable),
    ]),
  ),
});

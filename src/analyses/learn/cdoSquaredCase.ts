import { assumption } from '../../market/remarks.ts';
import { counted } from '../../market/units.ts';
import { type Preset, PRESET_PARENTS, PRESET_SIZE } from '../../simulation/presets.ts';
import { ITRAXX, TEXTBOOK } from '../../studies/hullWhite.ts';

const SEED = 1;

export const simulatedRemark = ({ paths }: { paths: number }) =>
  assumption('simulated-paths', `Simulation: ${counted(paths, 'path')}, seed ${SEED}. Finished.`);

/** One of Hull and White's CDO-squareds, as the simulation takes it. */
export const cdoSquaredCase = ({ childTranches, overlap }: Preset, paths: number) => ({
  quotes: ITRAXX,
  calibration: TEXTBOOK,
  children: { ...PRESET_SIZE, overlap },
  childTranches,
  tranches: PRESET_PARENTS,
  paths,
  seed: SEED,
});

import { type Preset, PRESET_PARENTS, PRESET_SIZE } from '../../../simulation/presets.ts';
import { ITRAXX, TEXTBOOK } from '../../../studies/hullWhite.ts';

/** One of Hull and White's CDO-squareds, as the simulation takes it. */
export const cdoSquaredCase = ({ childTranches, overlap }: Preset, paths: number) => ({
  quotes: ITRAXX,
  calibration: TEXTBOOK,
  children: { ...PRESET_SIZE, overlap },
  childTranches,
  tranches: PRESET_PARENTS,
  paths,
});

import * as comparisons from '../../src/tranches/implied/comparisons.ts';
import { impliedCopula } from '../../src/tranches/implied/price.ts';
import { impliedBoard as boardOf } from '../../src/tranches/implied/report.ts';
import { onSet } from './onSet.ts';

export const implied = onSet(impliedCopula);
export const impliedBoard = onSet(boardOf);
export const tranchelets = onSet(comparisons.tranchelets);
export const poolSizes = onSet(comparisons.poolSizes);
export const defaultRateQuantiles = onSet(comparisons.defaultRateQuantiles);

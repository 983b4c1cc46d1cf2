import { impliedIndexLevel } from '../../src/tranches/indexLevel.ts';
import { impliedSkew } from '../../src/tranches/skew.ts';
import { levelTables as tablesOf } from '../../src/tranches/levelTables.ts';
import { onSet } from '../../src/analyses/shared/onSet.ts';

export const skew = onSet(impliedSkew);
export const impliedLevel = onSet(impliedIndexLevel);
export const levelTables = onSet(tablesOf);

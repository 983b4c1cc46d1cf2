// Format 2 kept the choices of each of Implied's tabs apart. They are now the options of one analysis.
import { MILLION } from '../market/units.ts';

type Stored = Record<string, unknown>;

export const IMPLIED_SCREENS = ['view', 'trade', 'surface', 'prices', 'tranchelets', 'dates'].map(
  (tab) => `implied/${tab}`,
);

const RENAMED = new Map([
  ['measure', 'scenariosBy'],
  ['isDeltaNeutral', 'deltaNeutral'],
  ['isAcrossTenors', 'acrossTenors'],
  ['pool', 'bespokePool'],
  ['scaled', 'bespokeScaled'],
  ['count', 'bespokeNames'],
  ['spread', 'bespokeSpread'],
  ['panel', 'diversificationFrom'],
  ['tenor', 'atTenor'],
  ['date', 'dateShown'],
]);
const NOW_IN_MILLIONS = ['budget', 'limit'];

export function impliedViews(screen: (key: string) => Stored): Stored {
  const entries = IMPLIED_SCREENS.flatMap((key) => Object.entries(screen(key))).map(([name, value]) => [
    RENAMED.get(name) ?? name,
    NOW_IN_MILLIONS.includes(name) && typeof value === 'number' ? value / MILLION : value,
  ]);
  return Object.fromEntries(entries);
}

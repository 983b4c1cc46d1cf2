import { unique } from '../../math/arrays.ts';
import { isViewChoice, viewChoices } from '../../workspace/desks.ts';
import type { Choice } from '../core/options.ts';
import { defineAnalysis } from '../core/record.ts';
import { dateChoices, readHoldings } from '../shared/liveBook.ts';
import { readStresses } from './inputs.ts';
import { LADDER_PARTS } from './ladderParts.ts';
import { MOVE_IDS, OPTIONS, stressIn } from './options.ts';
import { STRESS_PARTS } from './parts.ts';
import { runStresses } from './result.ts';

const NONE: Choice = [undefined, 'None'];

export default defineAnalysis({
  id: 'stress',
  summary: 'what would hurt a book: stresses, defaults, names, past days and cash flows',
  options: OPTIONS,
  read: (source, parameters, wants) =>
    readStresses(source, readHoldings(source, parameters.date), { ...parameters, own: stressIn(parameters) }, wants),

  basis: ({ basis }) => basis,
  tasks: () => import('./tasks.ts'),
  run: runStresses,
  parts: { ...STRESS_PARTS, ...LADDER_PARTS },

  optionsOf(part) {
    if (part in LADDER_PARTS) return ['date', 'ladderRecovery'];
    return part === 'grid' ? ['date'] : ['date', ...MOVE_IDS];
  },

  choices(inputs, _, { view, pastDay }) {
    const dates = unique(inputs.histories.flatMap((index) => index.dates)).sort();
    return {
      date: dateChoices(inputs),
      // A pin holds a desk only if it is stressed by a view.
      view: { among: [NONE, ...(isViewChoice(view) ? viewChoices([], view) : [])], inUse: view },
      pastDay: { among: [NONE, ...dates.reverse().map((date): Choice => [date, date])], inUse: pastDay },
    };
  },
});

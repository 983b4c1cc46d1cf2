import { z } from 'zod';
import { toPercent } from '../../market/units.ts';
import { numberOption } from '../core/options.ts';
import { defineAnalysis } from '../core/record.ts';
import { CHECK_OPTION, DATE_OPTION, dateChoices } from '../shared/liveBook.ts';
import { SHORTFALL_PARTS } from './parts.ts';
import { readShortfall, runShortfall } from './result.ts';

const RANGE = 'A confidence must lie between 60% and 99.9%';

export default defineAnalysis({
  id: 'shortfall',
  summary: "value at risk and expected shortfall, from every past day's move on today's book",
  commandInstead: 'stress',
  options: {
    date: DATE_OPTION,
    checksQuotes: CHECK_OPTION,
    confidence: numberOption({
      label: 'Confidence',
      help: 'that of value at risk and expected shortfall',
      unit: '%',
      schema: z.number().min(0.6, RANGE).max(0.999, RANGE),
      choices: [0.9, 0.95, 0.975, 0.99].map((level) => [level, `${toPercent(level)}%`]),
      default: 0.95,
      isView: true,
    }),
  },
  read: readShortfall,

  basis: ({ basis, confidence }) => ({
    ...basis,
    assumptions: [
      ...basis.assumptions,
      `Past days: the index's spread moves by each day's ratio, and its base correlations, on equal names, by each day's changes. Confidence: ${toPercent(confidence)}%`,
    ],
  }),
  tasks: () => import('./tasks.ts'),
  run: runShortfall,
  parts: SHORTFALL_PARTS,
  optionsOf: () => ['date', 'confidence'],
  choices: (inputs) => ({ date: dateChoices(inputs) }),
});

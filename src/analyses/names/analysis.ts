import { textOption } from '../core/options.ts';
import { defineAnalysis } from '../core/record.ts';
import { DATE_OPTION, dateChoices, readHoldings } from '../shared/liveBook.ts';
import { CONVEXITY_PARTS, NAME_PARTS } from './parts.ts';
import { type NamesInputs, runNames } from './result.ts';

export default defineAnalysis({
  id: 'names',
  summary: "a book's risk to each name, the CDS that would hedge it, and its gamma and recovery risk",
  commandInstead: 'stress',
  options: {
    date: DATE_OPTION,
    find: textOption({
      label: 'Find a name or sector',
      help: 'list only the names or sectors that contain it',
      default: undefined,
      isView: true,
      flag: false,
    }),
  },
  read: (source, { date }, wants): NamesInputs => ({
    ...readHoldings(source, date),
    needs: { names: wants(...Object.keys(NAME_PARTS)), convexity: wants(...Object.keys(CONVEXITY_PARTS)) },
  }),

  basis: ({ basis }) => basis,
  tasks: () => import('./tasks.ts'),
  run: runNames,
  parts: { ...NAME_PARTS, ...CONVEXITY_PARTS },
  choices: (inputs) => ({ date: dateChoices(inputs) }),
});

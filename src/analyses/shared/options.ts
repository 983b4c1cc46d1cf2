// Options that several analyses have.
import { date } from '../../workspace/dataSchema.ts';
import { choiceOption, textOption } from '../core/options.ts';

export const METHOD = choiceOption({
  label: 'Solved to match',
  help: 'zero value at the quote, or matched protection legs',
  among: { par: 'Each quote', loss: 'Expected losses' },
  default: 'par',
  storedIn: 'settings',
  flag: 'method',
});

export const SINCE = textOption({
  label: 'Compare with',
  help: 'the date that a move is measured from (default: the date before)',
  schema: date,
  default: undefined,
  isView: true,
  storedIn: 'skew',
  flag: false,
});

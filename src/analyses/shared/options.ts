// Options that several analyses have.
import { date } from '../../workspace/dataSchema.ts';
import { choiceOption, textOption } from '../core/options.ts';

export const METHOD = choiceOption({
  label: 'Method',
  help: 'zero value at the quote, or matched protection legs',
  among: { par: 'Par: zero value', loss: 'Loss: matched legs' },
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

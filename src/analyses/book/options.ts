import { z } from 'zod';
import { date } from '../../workspace/dataSchema.ts';
import { structuredOption, textOption, toggleOption, type ValuesOf } from '../core/options.ts';

const VIEW = { isView: true, default: undefined };

export const OPTIONS = {
  /** The screen leaves it placeholder, and so follows the top bar. Commands and slides set it. */
  date: textOption({ label: 'Book as of', help: 'the date', schema: date, default: undefined, flag: false }),
  range: toggleOption({
    label: 'Range across models',
    help: 'give the range of each value that no quote fixes, across the models that meet the quotes',
    default: false,
    onPage: true,
  }),
  checksQuotes: toggleOption({
    label: 'Check for bad prints',
    help: 'say which figures rest on quotes that History flags',
    default: false,
    onPage: true,
    flag: false,
  }),
  edited: structuredOption({ ...VIEW, label: 'Trade', help: 'the one being edited', schema: z.string().optional() }),
  profitOf: textOption({ ...VIEW, label: 'Profit of', help: 'one trade, for the parts on profit', flag: 'id' }),
  profitIn: textOption({ ...VIEW, label: 'In', help: 'the currency of the parts on profit', flag: 'currency' }),
};

export type BookParameters = ValuesOf<typeof OPTIONS>;

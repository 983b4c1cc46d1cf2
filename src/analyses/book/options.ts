import { z } from 'zod';
import { date } from '../../workspace/dataSchema.ts';
import { numberOption, structuredOption, textOption, toggleOption, type ValuesOf } from '../core/options.ts';

const VIEW = { isView: true, default: undefined };

export const OPTIONS = {
  /** The screen leaves it placeholder, and so follows the top bar. Commands and slides set it. */
  date: textOption({ label: 'Book as of', help: 'the date', schema: date, default: undefined, flag: false }),
  range: toggleOption({
    label: 'Range across models',
    help: 'give the range of each unquoted value across the models that meet the quotes',
    default: false,
    onPage: true,
  }),
  edited: structuredOption({ ...VIEW, label: 'Trade', help: 'the one being edited', schema: z.string().optional() }),
  profitOf: textOption({ ...VIEW, label: 'Profit of', help: 'one trade, for the parts on profit', flag: 'id' }),
  profitIn: textOption({ ...VIEW, label: 'In', help: 'the currency of the parts on profit', flag: 'currency' }),
  spreadMove: numberOption({
    label: 'Spreads',
    help: 'a stress: the relative move in spreads',
    unit: '%',
    schema: z.number().min(-0.9).max(10),
    slider: [-0.75, 3, 0.05],
    default: 0.5,
    isView: true,
  }),
  correlationMove: numberOption({
    label: 'Correlation',
    help: 'a stress: points added to every base correlation',
    unit: '%',
    schema: z.number().min(-1).max(1),
    slider: [-0.3, 0.3, 0.01],
    default: 0,
    isView: true,
  }),
  defaults: textOption({
    ...VIEW,
    label: 'Names that default',
    help: 'a stress: names that default today, as "A; B", or how many equal names do',
    placeholder: 'A; B, or how many',
    isDeferred: true,
    flag: 'names',
  }),
  view: textOption({ ...VIEW, label: 'A view', help: 'a stress: the market comes to hold it', flag: false }),
  pastDay: textOption({
    ...VIEW,
    label: "A past day's moves",
    help: "a stress: that date's moves, once more",
    schema: date,
    flag: 'date',
  }),
};

export type BookParameters = ValuesOf<typeof OPTIONS>;

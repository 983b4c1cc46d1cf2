import { z } from 'zod';
import { choiceOption, numberOption, structuredOption, toggleOption } from '../core/options.ts';
import { METHOD, SINCE } from '../shared/options.ts';

export const OPTIONS = {
  method: METHOD,
  since: SINCE,
  tranche: numberOption({
    label: 'Tranche',
    help: 'the tranche of the parts price and losses, counted from 0',
    schema: z.int().min(0),
    default: 1,
    isView: true,
    flag: 'rank',
  }),
  curves: choiceOption({
    label: 'Curves',
    help: 'the curves of the part skew',
    among: { base: 'Base correlation', both: 'Base and compound', compound: 'Compound correlation' },
    default: undefined,
    onPage: 'base',
    isView: true,
  }),
  byRecovery: toggleOption({
    label: 'Compare recovery models',
    help: 'also solve the same prices under each recovery model',
    default: false,
    isView: true,
  }),
  oddDays: toggleOption({
    label: 'Check for bad prints',
    help: 'check both dates of a move against their neighbours',
    default: false,
    onPage: true,
  }),
  isLog: toggleOption({ label: 'Log scale', help: 'of the losses', default: true, isView: true, flag: false }),
  overlays: structuredOption({
    label: 'Overlay',
    help: 'the labels of other quote sets to draw',
    schema: z.array(z.string()),
    default: [],
    isView: true,
  }),
};

import type { Command } from 'commander';
import { assumption, doubt, type Remark } from '../../market/remarks.ts';
import { type Column, yesOrNo } from '../../tables/columns.ts';
import { counted, someOf } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { garchRemarks, type Garch } from '../../series/garch.ts';
import { type ReadingFlags, withReadingFlags } from '../inputs.ts';
import { oneTable, type OutputFlags, print, withOutputFlags } from '../output.ts';
import { loadPanel } from '../panels.ts';
import { run } from '../workers.ts';

const COLUMNS: Column<Garch>[] = [
  ...(['mean', 'omega', 'alpha', 'beta', 'logLikelihood'] as const).map((part) => ({
    header: part,
    value: (fit: Garch) => Number(fit[part].toPrecision(7)),
  })),
  { header: 'converged', value: ({ converged }) => yesOrNo(converged) },
];

export function addGarch(program: Command): void {
  const command = program
    .command('garch')
    .description('fit GARCH(1,1) with a constant mean to a series, in its own units')
    .argument('<series>', 'a file of returns')
    .option('--name <name>', 'which column, where there are several');
  withOutputFlags(withReadingFlags(command)).action(
    async (path: string, flags: ReadingFlags & OutputFlags & { name?: string }) => {
      const remarks: Remark[] = [];
      const { series } = await loadPanel([path], 'returns', flags, remarks);
      const [chosen, ...others] = series.filter(({ name }) => name === (flags.name ?? name));
      demand(
        chosen && others.length === 0,
        `Choose one series with --name. There are ${someOf(series.map(({ name }) => name))}.`,
      );
      const values = chosen.values.filter((value) => !Number.isNaN(value));
      if (values.length < chosen.values.length)
        remarks.push(assumption('gaps-closed', `${counted(chosen.values.length - values.length, 'gap')} closed up.`));
      if (values.every((value) => value > 0))
        remarks.push(
          doubt(
            'levels-not-returns',
            'Every value is positive. GARCH is for returns or changes, and these look like levels.',
          ),
        );
      const fit = await run('garch', values);
      await print(flags, {
        json: { ...fit, observations: values.length },
        ...oneTable(COLUMNS, [fit]),
        remarks: [...remarks, ...garchRemarks(fit)],
      });
    },
  );
}

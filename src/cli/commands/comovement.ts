import { basename } from 'node:path';
import type { Command } from 'commander';
import { inMarket, type DayMarket } from '../../market/days/marketOn.ts';
import { doubt, labelled, type Remark } from '../../market/remarks.ts';
import { counted } from '../../market/units.ts';
import { chunksOf, unique } from '../../math/arrays.ts';
import { demand, InputError } from '../../math/errors.ts';
import { basePaths, comovement, isSpanned, type NamedPath } from '../../series/comovement.ts';
import { failedDays, SETS_A_JOB } from '../../studies/history.ts';
import { marketsText } from '../../studies/marketsByDate.ts';
import { trackLabel, tracksOf } from '../../studies/tracks.ts';
import { comovementColumns } from '../../tables/dynamicsResults.ts';
import { decoOptionsOf, decoText, fitPanel, withDecoFlags, type DecoFlags } from '../decoFit.ts';
import { withQuoteFlags, withReadingFlags } from '../inputs.ts';
import { assumptionsOf, withPoolFlags } from '../market.ts';
import { oneTable, print, withOutputFlags, type OutputFlags } from '../output.ts';
import { loadPanel } from '../panels.ts';
import { loadQuotedMarket, marketRemarks, withIndexFlags, type IndexFlags } from '../quotedMarket.ts';
import { runAll } from '../workers.ts';
interface Labelled {
  label?: string;
  path: string;
}

interface Flags extends IndexFlags, OutputFlags, DecoFlags {
  cds?: Labelled[];
  equity?: Labelled[];
}

function labelledFile(text: string, earlier: Labelled[] = []): Labelled[] {
  const [, label, path = text] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  return [...earlier, { label, path }];
}

async function decoPaths(flags: Flags, remarks: Remark[]) {
  const wanted = (['cds', 'equity'] as const).flatMap((slot) => {
    const files = flags[slot] ?? [];
    return files.map(({ path, label = files.length > 1 ? basename(path) : undefined }) => ({
      path,
      kind: slot === 'cds' ? slot : ('prices' as const),
      name: [label, slot === 'cds' ? 'CDS' : 'Equity', 'DECO'].filter(Boolean).join(' '),
    }));
  });
  demand(wanted.length > 0, 'Give at least one panel, with --cds or --equity.');
  demand(
    unique(wanted.map(({ name }) => name)).length === wanted.length,
    'Two panels have one label. Write each as LABEL=FILE.',
  );
  const { assumptions } = await assumptionsOf(flags, remarks);
  // The flags that point at a place in a file are about the quotes.
  const reading = { ...flags, sheet: undefined, tableNumber: undefined, block: undefined, headerRows: undefined };
  const decos = [];
  for (const { path, kind, name } of wanted) {
    const panel = await loadPanel([path], kind, reading, remarks);
    const { fit } = await fitPanel(
      panel,
      { ...assumptions, ...decoOptionsOf(flags), kind, horizon: 0 },
      flags.workers,
    ).catch((error: unknown) => {
      throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
    });
    remarks.push(...fit.remarks.map((remark) => labelled(name, remark)));
    decos.push({ name, points: fit.path, dates: panel.dates, converged: fit.converged });
  }
  return decos;
}

async function printComovement(paths: string[], flags: Flags): Promise<void> {
  const remarks: Remark[] = [];
  const { sets, indices, marketOf } = await loadQuotedMarket(paths, flags, remarks);
  const decos = await decoPaths(flags, remarks);
  const bases: NamedPath[] = [];
  const markets: DayMarket[] = [];
  for (const track of tracksOf(sets, indices)) {
    const own = track.sets.filter(({ date }) => isSpanned(date, decos)).map(marketOf);
    const inputs = own.map((market) => inMarket(market, {}));
    const days = (await runAll('baseHistory', chunksOf(inputs, SETS_A_JOB), flags.workers)).flat();
    const failed = failedDays(days).length;
    if (own.length === 0)
      remarks.push(
        doubt(
          'quotes-outside-panels',
          `${trackLabel(track)} is left out: its quotes run from ${track.sets[0].date} to ${track.sets.at(-1)?.date}, and no panel covers any of them.`,
        ),
      );
    if (failed > 0)
      remarks.push(
        doubt(
          'days-not-solved',
          `${trackLabel(track)} lacks base correlations on ${counted(failed, 'date')}; \`history --table failures\` says why.`,
        ),
      );
    bases.push(...basePaths(trackLabel(track), days));
    markets.push(...own);
  }
  demand(
    markets.length > 0,
    `No quote falls on the panels' dates. The quotes run from ${sets[0].date} to ${sets.at(-1)?.date}, and the panels ${decos.map(({ dates }) => `from ${dates[0]} to ${dates.at(-1)}`).join(' and ')}.`,
  );
  const rows = comovement([...decos, ...bases]);
  await print(flags, {
    json: { paths: rows, converged: decos.every(({ converged }) => converged) },
    ...oneTable(comovementColumns(decos), rows),
    remarks: [...remarks, ...marketRemarks(markets)],
    assumptions: `${marketsText(markets)}; ${decoText(flags)}`,
  });
}

export function addComovement(program: Command): void {
  const command = program
    .command('comovement')
    .description('how DECO paths and base correlations move together, for one index or several')
    .argument('<quotes...>', 'quote files, or - for standard input')
    .option('--cds <[label=]file>', 'a panel of 5Y spreads; repeatable', labelledFile)
    .option('--equity <[label=]file>', 'a panel of share prices; repeatable', labelledFile);
  withOutputFlags(withReadingFlags(withQuoteFlags(withIndexFlags(withPoolFlags(withDecoFlags(command)))))).action(
    printComovement,
  );
}

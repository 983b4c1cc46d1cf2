import { basename } from 'node:path';
import type { Command } from 'commander';
import type { Remark } from '../../market/remarks.ts';
import { unique } from '../../math/arrays.ts';
import { demand, InputError } from '../../math/errors.ts';
import { type FittedPanel, panelComovement } from '../../studies/comovement.ts';
import { marketsText } from '../../studies/marketsByDate.ts';
import { tracksOf } from '../../studies/tracks.ts';
import { comovementColumns } from '../../tables/dynamicsResults.ts';
import { decoOptionsOf, decoText, fitPanel, withDecoFlags, type DecoFlags } from '../decoFit.ts';
import { withQuoteFlags, withReadingFlags } from '../inputs.ts';
import { assumptionsOf, withPoolFlags } from '../market.ts';
import { oneTable, print, withOutputFlags, type OutputFlags } from '../output.ts';
import { loadPanel } from '../panels.ts';
import { loadQuotedMarket, withIndexFlags, type IndexFlags } from '../quotedMarket.ts';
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

async function fittedPanels(flags: Flags, remarks: Remark[]): Promise<FittedPanel[]> {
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
  const panels = [];
  for (const { path, kind, name } of wanted) {
    const panel = await loadPanel([path], kind, reading, remarks);
    const { fit } = await fitPanel(
      panel,
      { ...assumptions, ...decoOptionsOf(flags), kind, horizon: 0 },
      flags.workers,
    ).catch((error: unknown) => {
      throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
    });
    panels.push({ name, dates: panel.dates, fit });
  }
  return panels;
}

async function printComovement(paths: string[], flags: Flags): Promise<void> {
  const remarks: Remark[] = [];
  const { sets, indices, marketOf } = await loadQuotedMarket(paths, flags, remarks);
  const panels = await fittedPanels(flags, remarks);
  const { markets, ...found } = await panelComovement(panels, { tracks: tracksOf(sets, indices), marketOf }, (chunks) =>
    runAll('baseHistory', chunks, flags.workers),
  );
  await print(flags, {
    json: found,
    ...oneTable(comovementColumns(panels), found.paths),
    remarks: [...remarks, ...found.remarks],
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

// Everything that the workbench and the command line ask of a worker. Inputs and results are plain data.
import { readFile } from '../src/files/read.ts';
import type { InputFile, ReadOptions } from '../src/files/types.ts';
import { checkWorkspace, workspaceFromJson, workspaceToJson } from '../src/files/workspace/format.ts';
import { workspaceFromLink, workspaceToLink } from '../src/files/workspace/link.ts';
import { type Exportable, exportBytes, type ExportFormat } from '../src/files/write/export.ts';
import { priceCds } from '../src/market/cds.ts';
import type { QuoteSet } from '../src/market/quotes.ts';
import { priceTranches } from '../src/tranches/price.ts';
import { impliedSkew, type SkewOptions } from '../src/tranches/skew.ts';
import { skewDetail } from '../src/tranches/skewDetail.ts';

/** A job on one quote set. */
const onSet =
  <Options, Result>(work: (set: QuoteSet, options: Options) => Result) =>
  ({ set, options }: { set: QuoteSet; options: Options }) =>
    work(set, options);

export const jobs = {
  read: ({
    file,
    options,
    bySheet,
  }: {
    file: InputFile;
    options?: ReadOptions;
    bySheet?: Record<string, ReadOptions>;
  }) => readFile(file, options, bySheet),
  export: ({ content, format }: { content: Exportable; format: ExportFormat }) => exportBytes(content, format),
  checkWorkspace,
  workspaceFromJson,
  workspaceToJson,
  workspaceFromLink,
  workspaceToLink,
  cds: priceCds,
  price: priceTranches,
  skew: onSet<SkewOptions, ReturnType<typeof impliedSkew>>(impliedSkew),
  skewDetail: onSet(skewDetail),
};

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;

// Everything that the workbench and the command line ask of a worker. Inputs and results are plain data.
import { readFile } from '../src/files/read.ts';
import type { InputFile, ReadOptions } from '../src/files/types.ts';
import { checkWorkspace, workspaceFromJson, workspaceToJson } from '../src/files/workspace/format.ts';
import { workspaceFromLink, workspaceToLink } from '../src/files/workspace/link.ts';
import { type Exportable, exportBytes, type ExportFormat } from '../src/files/write/export.ts';
import { priceCds } from '../src/market/cds.ts';
import type { QuoteSet } from '../src/market/quotes.ts';
import { gaussianCdoSquared, prepareCdoSquared } from '../src/simulation/cdoSquared.ts';
import type { Plan } from '../src/simulation/plan.ts';
import { prepareSimulation } from '../src/simulation/prepare.ts';
import { type Batch, runBatch } from '../src/simulation/tally.ts';
import { checkTranchelets } from '../src/tranches/arbitrage.ts';
import { priceBasket } from '../src/tranches/basket.ts';
import { defaultRateQuantiles, poolSizes, tranchelets } from '../src/tranches/implied/comparisons.ts';
import { impliedCopula } from '../src/tranches/implied/price.ts';
import { impliedBoard } from '../src/tranches/implied/report.ts';
import { modelFreeBounds } from '../src/tranches/modelFree.ts';
import { priceTranches } from '../src/tranches/price.ts';
import { dealRisk } from '../src/tranches/risk/dealRisk.ts';
import { impliedSkew } from '../src/tranches/skew.ts';
import { skewDetail } from '../src/tranches/skewDetail.ts';
import { dynamicsJobs } from './dynamicsJobs.ts';
import { eventJobs } from './eventJobs.ts';
import { historyJobs } from './historyJobs.ts';
import { premiumJobs } from './premiumJobs.ts';

/** A job on one quote set. */
const onSet =
  <Options, Result>(work: (set: QuoteSet, options: Options) => Result) =>
  ({ set, options }: { set: QuoteSet; options: Options }) =>
    work(set, options);

export const jobs = {
  ...historyJobs,
  ...dynamicsJobs,
  ...premiumJobs,
  ...eventJobs,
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
  basket: priceBasket,
  risk: dealRisk,
  checkTranchelets,
  prepareSimulation,
  prepareCdoSquared,
  gaussianCdoSquared,
  simulateBatch: ({ plan, batch }: { plan: Plan; batch: Batch }) => runBatch(plan, batch),
  modelFreeBounds: onSet(modelFreeBounds),
  skew: onSet(impliedSkew),
  skewDetail: onSet(skewDetail),
  implied: onSet(impliedCopula),
  impliedBoard: onSet(impliedBoard),
  tranchelets: onSet(tranchelets),
  poolSizes: onSet(poolSizes),
  defaultRateQuantiles: onSet(defaultRateQuantiles),
};

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;

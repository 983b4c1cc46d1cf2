// `implied --part`: one headline, table or chart of the Implied screen.
import type { Command } from 'commander';
import { evaluate } from '../analyses/core/evaluate.ts';
import { checkedValues } from '../analyses/core/options.ts';
import { fileNamed, type Source } from '../analyses/core/source.ts';
import implied, { IDS, ONE_TENOR_IDS } from '../analyses/implied/analysis.ts';
import { DEAL_OPTIONS, DIAL_OPTIONS, OPTIONS, TRADE_OPTIONS } from '../analyses/implied/options.ts';
import { DEAL_IDS } from '../analyses/implied/prices.ts';
import type { Remark } from '../market/remarks.ts';
import { demand } from '../math/errors.ts';
import { historyOf, otherTenorsOf } from '../workspace/market.ts';
import type { StoredFile, StoredSet } from '../workspace/schema.ts';
import type { Flags } from './commands/implied.ts';
import { loadBespokePool } from './market.ts';
import { addOptionFlags, flaggedValues } from './optionFlags.ts';
import { print } from './output.ts';
import { loadPanel } from './panels.ts';
import { partFlag, partsOutput } from './partsOutput.ts';
import { QUOTE_FILES } from './sources.ts';
import { overThreads } from './workers.ts';

const { horizon, scenariosBy, shown, dateShown } = OPTIONS;
const PART_OPTIONS = { ...DIAL_OPTIONS, ...TRADE_OPTIONS, horizon, scenariosBy, shown, dateShown };

/** Kept views are in workspaces alone. */
const PART_IDS = Object.keys(implied.parts).filter((id) => id !== 'views');

export function withPartFlags(command: Command): Command {
  command.optionsGroup('A part of the screen, and a view for it:');
  command.addOption(partFlag(PART_IDS).conflicts(['start', 'byName', 'secondIndex']));
  addOptionFlags(command, PART_OPTIONS);
  return command;
}

/** A flag that would change nothing is refused, so that no figure passes for what it is not. */
export function checkPartFlags(command: Command, { part, joint }: Flags): void {
  const bearing = (part !== undefined && implied.optionsOf?.(part)) || [];
  const checked = Object.keys(part === undefined ? PART_OPTIONS : { ...PART_OPTIONS, ...DEAL_OPTIONS });
  for (const flag of command.options) {
    const id = flag.attributeName();
    if (checked.includes(id) && !bearing.includes(id) && command.getOptionValueSource(id) === 'cli')
      command.error(`error: ${flag.long} ${part === undefined ? 'needs --part' : `has no bearing on --part ${part}`}`);
  }
  if (joint && part !== undefined && ONE_TENOR_IDS.includes(part))
    command.error(`error: --part ${part} is on the copula of one tenor, and cannot go with --joint`);
}

async function bespokeFiles(flags: Flags, date: string, remarks: Remark[]): Promise<StoredFile[]> {
  const { bespokePool: pool, diversificationFrom: prices } = flags;
  demand(pool || !prices, '--diversification-from needs --bespoke-pool, whose names it looks for.');
  if (!pool) return [];
  const { names } = await loadBespokePool([pool], flags, date, remarks);
  const files: StoredFile[] = [{ name: pool, data: { kind: 'pool', names } }];
  if (!prices) return files;
  return [...files, { name: prices, data: { kind: 'panel', panel: await loadPanel([prices], 'prices', {}, remarks) } }];
}

async function sourceOf(paths: string[], flags: Flags, remarks: Remark[]): Promise<Source> {
  const quoted = await QUOTE_FILES.load(paths, flags, remarks);
  const files = await bespokeFiles(flags, quoted.quoteSets[quoted.quoteSets.length - 1].date, remarks);
  const { joint, grid, family, smoothing, scenarios = quoted.implied.scenarios } = flags;
  const { recovery = 'hamilton', insideBidOffer = false, equalNames = false } = flags;
  const hamilton = recovery === 'hamilton';
  return {
    ...quoted,
    files,
    file: (name) => fileNamed(files, name),
    implied: { joint, hamilton, scenarios, grid, family, smoothing, insideBidOffer, equalNames, prior: flags.prior },
  };
}

/** A part that spans dates is drawn once a history, and one at a chosen tenor once a day. */
function setsFor(source: Source, part: string, isAtTenor: boolean): StoredSet[] {
  const { quoteSets } = source;
  if (IDS.dates.includes(part)) return quoteSets.filter((set) => historyOf(source, set).sets.at(-1) === set);
  const isFirst = (set: StoredSet, at: number) =>
    otherTenorsOf(source, set).every((other) => quoteSets.indexOf(other) > at);
  return isAtTenor ? quoteSets.filter(isFirst) : quoteSets;
}

export async function printImpliedPart(paths: string[], flags: Flags, part: string): Promise<void> {
  const remarks: Remark[] = [];
  const source = await sourceOf(paths, flags, remarks);
  const tranches = (part === 'pool-sizes' && flags.poolSizes) || flags.tranches;
  const parameters = checkedValues(OPTIONS, { ...flaggedValues(OPTIONS, flags), tranches });
  const tenor = DEAL_IDS.includes(part) ? flags.atTenor : undefined;
  const sets = setsFor(source, part, tenor !== undefined);
  const runs = await overThreads(flags.workers, (runner) =>
    Promise.all(
      sets.map((set) =>
        evaluate(implied, { ...source, setOnTop: () => set }, parameters, { addresses: [part], runner }),
      ),
    ),
  );
  for (const { inputs } of runs) {
    const { refusal, tenors = [] } = inputs.prices ?? {};
    demand(!refusal, `--at-tenor can be ${tenors.join(', ')} on these quotes.`);
    const { dateShown: date } = parameters;
    const hasDate = date === undefined || inputs.dates?.markets.some(({ set }) => set.date === date);
    demand(hasDate, `${inputs.set.index} ${inputs.set.tenor} has no quotes on ${date}.`);
  }
  const parts = runs.flatMap((run, at) => {
    const set = { ...sets[at], tenor: tenor ?? sets[at].tenor, date: parameters.dateShown ?? sets[at].date };
    return run.parts().map((own) => ({ part: own, set }));
  });
  const hint = /^(trade|ticket)/.test(part) ? ' A trade needs a view, such as --level 1.5.' : '';
  demand(parts.length > 0, `On these files and flags, implied has nothing to show as ${part}.${hint}`);
  const output = partsOutput(parts);
  await print(flags, { ...output, remarks: [...remarks, ...output.remarks] });
}

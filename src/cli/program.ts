import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { InputError, messageOf } from '../math/errors.ts';
import { misreadFlag } from './flags.ts';
import { GUIDES } from './guides.ts';
import { leadHelpWith } from './help.ts';
import { say } from './output.ts';
import { closeWorkers } from './workers.ts';

export const EXIT = { badInput: 1, badUsage: 2 };

const COMMANDS: Record<string, () => Promise<(program: Command) => void>> = {
  serve: async () => (await import('./commands/serve.ts')).addServe,
  inspect: async () => (await import('./commands/inspect.ts')).addInspect,
  cds: async () => (await import('./commands/cds.ts')).addCds,
  skew: async () => (await import('./commands/skew.ts')).addSkew,
  implied: async () => (await import('./commands/implied.ts')).addImplied,
  trade: async () => (await import('./commands/trade.ts')).addTrade,
  price: async () => (await import('./commands/price.ts')).addPrice,
  basket: async () => (await import('./commands/basket.ts')).addBasket,
  risk: async () => (await import('./commands/risk.ts')).addRisk,
  book: async () => (await import('./commands/book.ts')).addBook,
  stress: async () => (await import('./commands/stress.ts')).addStress,
  simulate: async () => (await import('./commands/simulate.ts')).addSimulate,
  cdo2: async () => (await import('./commands/cdo2.ts')).addCdo2,
  history: async () => (await import('./commands/history.ts')).addHistory,
  backtest: async () => (await import('./commands/backtest.ts')).addBacktest,
  hedge: async () => (await import('./commands/hedge.ts')).addHedge,
  garch: async () => (await import('./commands/garch.ts')).addGarch,
  deco: async () => (await import('./commands/deco.ts')).addDeco,
  comovement: async () => (await import('./commands/comovement.ts')).addComovement,
  premium: async () => (await import('./commands/premium.ts')).addPremium,
  correlations: async () => (await import('./commands/correlations.ts')).addCorrelations,
  events: async () => (await import('./commands/events.ts')).addEvents,
  eds: async () => (await import('./commands/eds.ts')).addEds,
  learn: async () => (await import('./commands/learn.ts')).addLearn,
  sample: async () => (await import('./commands/sample.ts')).addSample,
};

/** Loading every command takes longer than most take to run, so all are loaded only where the name is not one of those above. */
async function addCommands(program: Command, name: string): Promise<void> {
  if (Object.hasOwn(COMMANDS, name)) return (await COMMANDS[name]())(program);
  for (const add of await Promise.all(Object.values(COMMANDS).map((load) => load()))) add(program);
  await (await import('./analysisCommand.ts')).addOtherAnalyses(program);
}

/** The program with the command of that name, or with every command where none has it. */
export async function programWith(name = ''): Promise<Command> {
  const program = new Command('tranchelab')
    .description('A credit correlation workbench. With no command, it serves the workbench on 127.0.0.1.')
    .version(manifest.version)
    .showHelpAfterError('Add --help for usage.')
    .exitOverride();
  await addCommands(program, name);
  for (const command of program.commands) if (command.name() in GUIDES) leadHelpWith(command, GUIDES[command.name()]);
  return program;
}

/** Runs the command that the words name, and gives its exit status. */
export async function runCommand(words: string[]): Promise<number> {
  const isBareServe = words.length === 0 || words[0].startsWith('--port');
  const [name, ...rest] = isBareServe ? ['serve', ...words] : words;
  const program = await programWith(name);

  try {
    const command = program.commands.find((each) => each.name() === name);
    const misreading = command && misreadFlag(command, rest);
    if (misreading) command.error(`error: ${misreading}`);
    await program.parseAsync([name, ...rest], { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badUsage;
    say(`${error instanceof InputError ? 'error' : 'internal error'}: ${messageOf(error)}`);
    return EXIT.badInput;
  } finally {
    closeWorkers();
  }
}

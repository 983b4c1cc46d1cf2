import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { analysisIds, loadAnalysis } from '../analyses/registry.ts';
import { InputError, messageOf } from '../math/errors.ts';
import { addAnalysis, hasCommand } from './analysisCommand.ts';
import { addBacktest } from './commands/backtest.ts';
import { addBasket } from './commands/basket.ts';
import { addBook } from './commands/book.ts';
import { addCdo2 } from './commands/cdo2.ts';
import { addCds } from './commands/cds.ts';
import { addComovement } from './commands/comovement.ts';
import { addCorrelations } from './commands/correlations.ts';
import { addDeco } from './commands/deco.ts';
import { addEds } from './commands/eds.ts';
import { addEvents } from './commands/events.ts';
import { addGarch } from './commands/garch.ts';
import { addHedge } from './commands/hedge.ts';
import { addHistory } from './commands/history.ts';
import { addImplied } from './commands/implied.ts';
import { addInspect } from './commands/inspect.ts';
import { addLearn } from './commands/learn.ts';
import { addPremium } from './commands/premium.ts';
import { addPrice } from './commands/price.ts';
import { addRisk } from './commands/risk.ts';
import { addSample } from './commands/sample.ts';
import { addServe } from './commands/serve.ts';
import { addSimulate } from './commands/simulate.ts';
import { addSkew } from './commands/skew.ts';
import { misreadFlag } from './flags.ts';
import { GUIDES } from './guides.ts';
import { leadHelpWith } from './help.ts';
import { say } from './output.ts';
import { closeWorkers } from './workers.ts';

export const EXIT = { badInput: 1, badUsage: 2 };

const COMMANDS = [
  addServe,
  addInspect,
  addCds,
  addSkew,
  addImplied,
  addPrice,
  addBasket,
  addRisk,
  addBook,
  addSimulate,
  addCdo2,
  addHistory,
  addBacktest,
  addHedge,
  addGarch,
  addDeco,
  addComovement,
  addPremium,
  addCorrelations,
  addEvents,
  addEds,
  addLearn,
  addSample,
];

/** Runs the command that the words name, and gives its exit status. */
export async function runCommand(words: string[]): Promise<number> {
  const program = new Command('tranchelab')
    .description('A credit correlation workbench. With no command, it serves the workbench on 127.0.0.1.')
    .version(manifest.version)
    .showHelpAfterError('Add --help for usage.')
    .exitOverride();
  for (const add of COMMANDS) add(program);
  for (const analysis of await Promise.all(analysisIds().map(loadAnalysis)))
    if (!hasCommand(program, analysis.commandInstead ?? analysis.id)) addAnalysis(program, analysis);
  for (const command of program.commands) if (command.name() in GUIDES) leadHelpWith(command, GUIDES[command.name()]);

  const isBareServe = words.length === 0 || words[0].startsWith('--port');
  const [name, ...rest] = isBareServe ? ['serve', ...words] : words;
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

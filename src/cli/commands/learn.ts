import { type Command, Option } from 'commander';
import learn, { type PageName, PAGES, partsOn } from '../../analyses/learn/analysis.ts';
import { addAnalysis } from '../analysisCommand.ts';
import * as parse from '../parse.ts';
import { partsOutput } from '../partsOutput.ts';
import { sourceOfFiles } from '../sources.ts';

interface Flags {
  lesson: PageName;
  part?: string;
  workers?: number;
}

/** Enough to show a curve's shape. */
const MOST_POINTS = 12;

const lessonFlag = () =>
  new Option('--lesson <name>', 'the one to print').choices(Object.keys(PAGES)).default('tranches').conflicts('part');

/** Another lesson's flag would change nothing, and its user would not know. */
function refuseOthersFlags(command: Command): void {
  const { lesson, part } = command.opts<Flags>();
  const own = (part ? [part] : partsOn(lesson)).flatMap((id) => learn.optionsOf?.(id));
  const stray = command.options.find((flag) => {
    const id = flag.attributeName();
    return id in learn.options && !own.includes(id) && command.getOptionValueSource(id) === 'cli';
  });
  if (stray) command.error(`error: ${stray.long} is no control of ${part ?? `the lesson ${lesson}`}.`);
}

export const addLearn = (program: Command): void =>
  addAnalysis<typeof learn, Flags>(program, learn, {
    data: { declare: (command) => command, load: async () => sourceOfFiles([]) },
    declare: (command) =>
      command
        .addOption(lessonFlag())
        .option('--workers <count>', 'threads to use', parse.count)
        .hook('preAction', refuseOthersFlags),
    usual: {
      wants: ({ lesson }) => partsOn(lesson),
      output: ({ runs: [{ parts }] }) =>
        partsOutput(
          parts().map((part) => ({ part })),
          MOST_POINTS,
        ),
    },
  });

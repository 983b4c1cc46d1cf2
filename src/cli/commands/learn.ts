import { type Command, Option } from 'commander';
import learn, { type PageName, PAGES, partsOn } from '../../analyses/learn/analysis.ts';
import { addAnalysis } from '../analysisCommand.ts';
import * as parse from '../parse.ts';
import { partsOutput } from '../partsOutput.ts';
import { sourceOfFiles } from '../sources.ts';

interface Flags {
  lesson: PageName;
  workers?: number;
}

const lessonFlag = () =>
  new Option('--lesson <name>', 'the one to print').choices(Object.keys(PAGES)).default('tranches').conflicts('part');

export const addLearn = (program: Command): void =>
  addAnalysis<typeof learn, Flags>(program, learn, {
    data: { declare: (command) => command, load: async () => sourceOfFiles([]) },
    declare: (command) => command.addOption(lessonFlag()).option('--workers <count>', 'threads to use', parse.count),
    usual: {
      wants: ({ lesson }) => partsOn(lesson),
      output: ({ runs: [{ parts }] }) => partsOutput(parts().map((part) => ({ part }))),
    },
  });

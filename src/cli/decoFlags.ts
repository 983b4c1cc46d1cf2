// What the commands that fit DECO share.
import type { Command } from 'commander';
import { parseNameList } from '../reading/cells/dateRanges.ts';

/** The options of the fit that every such command has as flags. */
export const FIT_FLAGS = ['likelihood', 'stationary', 'logDifferences', 'excludeDates', 'asIs'] as const;

export const withExcludedNames = (command: Command): Command =>
  command.option('--exclude-names <list>', 'parted by semicolons', parseNameList);

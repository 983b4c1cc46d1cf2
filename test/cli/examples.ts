import { writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { tranchelab } from './run.ts';

/** Runs a line as a shell would, with its pipes, `echo` and redirection. Gives what it printed, and any file written. */
export async function runExample(line) {
  const [pipeline, arrows, file] = line.split(/ (>>?) /);
  let printed = '';
  for (const command of pipeline.split(' | ')) {
    if (command.startsWith('echo ')) printed = `${command.slice('echo '.length)}\n`;
    else {
      const { status, stdout, stderr } = await tranchelab(command.replace(/^tranchelab /, ''), printed);
      expect(status, stderr).toBe(0);
      printed = stdout;
    }
  }
  if (file) writeFileSync(file, printed, { flag: arrows === '>>' ? 'a' : 'w' });
  return { printed, file };
}

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { programWith } from '../../src/cli/program.ts';
import { PAGES } from './pages.ts';

/** Named in the manual, but no flag of a command: that of npm, the help, and a placeholder. */
const OTHERS = ['--global', '--help', '--flag'];

test('every flag that the manual names for users exists', async () => {
  const { commands } = await programWith();
  const known = new Set([...OTHERS, ...commands.flatMap(({ options }) => options.map(({ long }) => long))]);
  const unknown = PAGES.filter((page) => page !== 'docs/tests.md').flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/(?<=[ `])--[a-z]+(-[a-z]+)*(?![a-z-])/g)]
      .filter(([flag]) => !known.has(flag))
      .map(([flag]) => `${page}: ${flag}`),
  );
  expect(unknown).toEqual([]);
});

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { GUIDES } from '../../src/cli/guides.ts';
import { FULL } from '../tiers.ts';
import { runExample } from './examples.ts';
import { tranchelab } from './run.ts';

const { stdout: overview } = await tranchelab('--help');
const commands = [...overview.split('Commands:')[1].matchAll(/^ {2}(?!help)(\w+)/gm)].map(([, name]) => name);

/** The lines under each heading of a command's help. */
async function sectionsOf(name) {
  const { stdout } = await tranchelab([name, '--help']);
  const sections = stdout.split('\n\n').map((section) => section.trim().split('\n'));
  return new Map(sections.filter(([heading]) => heading.endsWith(':')).map(([heading, ...lines]) => [heading, lines]));
}

test('every command has a guide', () => {
  expect(commands.toSorted()).toEqual(Object.keys(GUIDES).sort());
});

describe.each(commands)('the help of %s', (name) => {
  test('leads with an example and a few common flags, and names every other group', async () => {
    const sections = await sectionsOf(name);
    const headings = [...sections.keys()].filter((heading) => heading !== 'Arguments:');
    expect(headings.slice(0, 2)).toEqual(['Example:', 'Common flags:']);
    expect(headings).not.toContain('Options:');
    const common = sections.get('Common flags:').flatMap((line) => /^ {2}(--[\w-]+)/.exec(line)?.[1] ?? []);
    expect(common).toEqual(GUIDES[name].common.split(' '));
    expect(common.length).toBeLessThanOrEqual(12);
  });

  // The server never ends, and has tests of its own.
  test.skipIf(name === 'serve')(
    'has an example that runs in an empty folder',
    name === 'skew' ? {} : FULL,
    async () => {
      const project = process.cwd();
      const folder = mkdtempSync(join(tmpdir(), 'tranchelab-'));
      process.chdir(folder);
      onTestFinished(() => {
        process.chdir(project);
        rmSync(folder, { recursive: true });
      });
      const lines = (await sectionsOf(name)).get('Example:').map((line) => line.trim());
      expect(lines.at(-1)).toMatch(`tranchelab ${name} `);
      for (const line of lines.slice(0, -1)) await runExample(line);
      expect((await runExample(lines.at(-1))).printed).toMatch(name === 'inspect' ? /quotes, 1 set/ : /\d\.\d/);
    },
  );
});

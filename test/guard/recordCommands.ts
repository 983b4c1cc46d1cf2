// Records the commands' JSON from a release's build, never from later work: tsx test/guard/recordCommands.ts RELEASE_FOLDER
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine, FULL_COMMANDS, QUICK_COMMANDS } from './commands.ts';
import { readRecords, recordOf, RELEASED, writeRecords } from './figures.ts';

const FILE = 'commands.jsonl';
const [release] = process.argv.slice(2);
const known = existsSync(`${RELEASED}/${FILE}`) ? readRecords(FILE) : [];

function recorded([name, words]) {
  const kept = known.find((record) => record.name === name && record.words === words);
  if (kept) return [kept];
  const command = [join(release, 'dist/node/cli.js'), ...commandLine(words).split(' ')];
  try {
    const json = execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 });
    return [{ name, words, json: recordOf(JSON.parse(json)) }];
  } catch (error) {
    console.error(`${name} was not recorded. ${error.stderr ?? error}`);
    process.exitCode = 1;
    return [];
  }
}

writeRecords(FILE, Object.entries({ ...QUICK_COMMANDS, ...FULL_COMMANDS }).flatMap(recorded));

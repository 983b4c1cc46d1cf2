import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isoDate } from '../src/market/dates.ts';
import { tabulate } from '../src/math/arrays.ts';
import { type Finding, ms } from './measure.ts';

const NAMES = 500;
const BYTES_A_CELL = 7;

// In a process of its own, so that the peak memory is the reading's.
const READER = `
  import { readFileSync } from 'node:fs';
  import { readFile } from './dist/node/index.js';
  const before = process.memoryUsage().rss, start = performance.now();
  const [{ error }] = await readFile({ name: 'spreads.csv', bytes: readFileSync(process.argv[1]) });
  if (error) throw new Error(error);
  const kilobytes = Number(/VmHWM:\\s*(\\d+)/.exec(process.platform === 'linux' ? readFileSync('/proc/self/status', 'utf8') : '')?.[1] ?? process.resourceUsage().maxRSS);
  console.log(JSON.stringify({ time: performance.now() - start, megabytes: (kilobytes * 1024 - before) / 2 ** 20 }));`;

function readPanel(megabytes: number): { time: number; megabytes: number } {
  const rows = tabulate(Math.round((megabytes * 2 ** 20) / (NAMES * BYTES_A_CELL)), (day) =>
    [
      isoDate(day),
      ...tabulate(NAMES, (name) => (100 + ((day * 7919 + name * 104_729) % 80_000) / 100).toFixed(2)),
    ].join(),
  );
  const folder = mkdtempSync(join(tmpdir(), 'tranchelab-'));
  const path = join(folder, 'spreads.csv');
  writeFileSync(path, [['date', ...tabulate(NAMES, (name) => `N${name}`)].join(), ...rows].join('\n'));
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', READER, path], { encoding: 'utf8' });
  rmSync(folder, { recursive: true });
  return JSON.parse(stdout);
}

export function filesBench(): Finding[] {
  const [small, large] = [5, 50].map(readPanel);
  const growth = [large.time / small.time, large.megabytes / small.megabytes];
  return [
    { name: 'Reading a 5 MB panel', measured: `${ms(small.time)}, ${small.megabytes.toFixed(0)} MB` },
    { name: 'Reading a 50 MB panel', measured: `${ms(large.time)}, ${large.megabytes.toFixed(0)} MB` },
    {
      name: 'Growth in time and in memory',
      measured: `${growth.map((ratio) => ratio.toFixed(1)).join(' and ')} times`,
      target: 'about 10 times',
      isMet: growth.every((ratio) => ratio < 12),
    },
  ];
}

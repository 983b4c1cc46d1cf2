import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Dataset } from '../src/reading/types.ts';
import { datasetReport } from '../src/tables/layouts.ts';
import { toDelimited } from '../src/tables/report.ts';

const MEMORY_PROBE = `data:text/javascript,${encodeURIComponent(`
  import { isMainThread } from 'node:worker_threads';
  let peak = 0;
  const sample = () => (peak = Math.max(peak, process.memoryUsage.rss()));
  if (isMainThread) {
    setInterval(sample, 20).unref();
    process.on('exit', () => {
      const { userCPUTime, systemCPUTime } = process.resourceUsage();
      console.error('rss', sample(), 'cpu', (userCPUTime + systemCPUTime) / 1000);
    });
  }`)}`;

/** Node's output, wall and processor times, and resident memory at its highest sample, threads included. */
export function nodeRun(
  words: string[],
  input?: string,
): { output: string; time: number; processorTime: number; megabytes: number } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', MEMORY_PROBE, ...words], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(stderr);
  return {
    output: stdout,
    time: performance.now() - start,
    processorTime: Number(/cpu (\d+)/.exec(stderr)?.[1]),
    megabytes: Number(/rss (\d+)/.exec(stderr)?.[1]) / 2 ** 20,
  };
}

/** Double quotes hold a word with spaces. */
export const commandRun = (words: string, input?: string) =>
  nodeRun(['dist/node/cli.js', ...(words.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ''))], input);

/** Runs some work on datasets written to files, which it gets by the same keys. */
export function withFiles<Key extends string, Result>(
  datasets: Record<Key, Dataset | Buffer>,
  work: (paths: Record<Key, string>) => Result,
): Result {
  const folder = mkdtempSync(join(tmpdir(), 'tranchelab-'));
  try {
    const paths = Object.entries<Dataset | Buffer>(datasets).map(([key, data]) => {
      const path = join(folder, `${key}.csv`);
      writeFileSync(path, Buffer.isBuffer(data) ? data : toDelimited(datasetReport(data)));
      return [key, path];
    });
    return work(Object.fromEntries(paths));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

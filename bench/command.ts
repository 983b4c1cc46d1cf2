import { spawnSync } from 'node:child_process';

const MEMORY_PROBE = `data:text/javascript,${encodeURIComponent(`
  import { isMainThread } from 'node:worker_threads';
  let peak = 0;
  const sample = () => (peak = Math.max(peak, process.memoryUsage.rss()));
  if (isMainThread) {
    setInterval(sample, 20).unref();
    process.on('exit', () => console.error('rss', sample()));
  }`)}`;

/** The built command's output, wall time, and resident memory at its highest sample, threads included. */
export function commandRun(words: string, input?: string): { output: string; time: number; megabytes: number } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', MEMORY_PROBE, 'dist/node/cli.js', ...words.split(' ')],
    { input, encoding: 'utf8', maxBuffer: 2 ** 28 },
  );
  if (status !== 0) throw new Error(stderr);
  return {
    output: stdout,
    time: performance.now() - start,
    megabytes: Number(/rss (\d+)/.exec(stderr)?.[1]) / 2 ** 20,
  };
}

import { afterEach, expect, test, vi } from 'vitest';
import { InputError } from '../../src/index.ts';
import { api } from '../../workers/api.ts';
import { Cancelled, WorkerPool } from '../../workers/pool.ts';

/** A pool whose workers answer only when told to. */
function manualPool(size) {
  const workers = [];
  const pool = new WorkerPool((die) => {
    const worker = {
      die,
      inputs: [],
      stop: vi.fn(),
      run: (_, input) =>
        new Promise((resolve) => {
          worker.inputs.push(input.input);
          worker.finish = () => resolve({ result: input });
        }),
    };
    workers.push(worker);
    return worker;
  }, size);
  return { pool, workers };
}

afterEach(() => vi.useRealTimers());

test('a cancelled job rejects at once, and its worker is replaced for the job that waits', async () => {
  vi.useFakeTimers();
  const { pool, workers } = manualPool(1);
  const controller = new AbortController();
  const [slow, waiting] = [pool.run('skew', 'slow', controller.signal), pool.run('skew', 'waiting')];
  controller.abort();
  await expect(slow).rejects.toBeInstanceOf(Cancelled);
  vi.runAllTimers();
  expect(workers[0].stop).toHaveBeenCalledOnce();
  workers[1].finish();
  expect(await waiting).toBe('waiting');
});

test('a worker that dies fails its own job only', async () => {
  const { pool, workers } = manualPool(1);
  const [doomed, next] = [pool.run('skew', 1), pool.run('skew', 2)];
  workers[0].die('out of memory');
  await expect(doomed).rejects.toThrow(/out of memory.*replaced/);
  workers[1].finish();
  expect(await next).toBe(2);
});

test('bad input keeps its class across the worker API', async () => {
  const pool = new WorkerPool(() => ({ run: api.run, stop: vi.fn() }), 1);
  await expect(pool.run('cds', { coupon: 0.01 })).rejects.toBeInstanceOf(InputError);
});

test("a job of another kind goes ahead of a study's waiting parts", async () => {
  const { pool, workers } = manualPool(2);
  const [first] = [1, 2, 3, 4].map((part) => pool.run('skew', part));
  const other = pool.run('cds', 'dropped');
  workers[0].finish();
  await first;
  await new Promise((resolve) => setTimeout(resolve));
  workers[0].finish();
  expect(await other).toBe('dropped');
});

const onFit = (input, fit) => ({ analysis: 'price', task: 'price', input, fit });

async function finish(worker) {
  worker.finish();
  await new Promise((resolve) => setTimeout(resolve));
}

test('jobs on one fit go in turn to the worker that holds it, and others pass them', async () => {
  const { pool, workers } = manualPool(2);
  for (const job of [onFit('other'), onFit('fit', 'Monday'), onFit('range', 'Monday'), onFit('marks')])
    void pool.run('task', job);
  await finish(workers[0]);
  await finish(workers[0]);
  await finish(workers[1]);
  await finish(workers[1]);
  void pool.run('task', onFit('ticket', 'Monday'));
  expect(workers.map(({ inputs }) => inputs)).toEqual([
    ['other', 'marks'],
    ['fit', 'range', 'ticket'],
  ]);
});

test("work ahead keeps off the worker with today's fit, and yields to a job that the user waits for", async () => {
  const { pool, workers } = manualPool(2);
  const ahead = (job) => void pool.run('task', job, undefined, { isAhead: true });
  for (const job of [onFit('today', 'Monday'), onFit('other')]) void pool.run('task', job);
  await finish(workers[0]);
  await finish(workers[1]);
  ahead(onFit('tomorrow', 'Tuesday'));
  void pool.run('task', onFit('ticket', 'Monday'));
  ahead(onFit('yesterday', 'Sunday'));
  void pool.run('task', onFit('awaited'));
  await finish(workers[1]);
  expect(workers.map(({ inputs }) => inputs)).toEqual([
    ['today', 'ticket'],
    ['other', 'tomorrow', 'awaited'],
  ]);
});

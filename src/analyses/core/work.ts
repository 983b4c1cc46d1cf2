// How an analysis runs. Its `run` asks for tasks and uses those that have finished, and is called again as more do.
import { dequal } from 'dequal';
import { withCommas } from '../../market/units.ts';
import { messageOf } from '../../math/errors.ts';

/** Functions of one plain argument, with a plain result. */
export type Tasks = Record<string, (input: never) => unknown>;

type Input<Task extends Tasks[string]> = Parameters<Task>[0];
type Output<Task extends Tasks[string]> = Awaited<ReturnType<Task>>;
type Item<List> = List extends (infer Each)[] ? Each : never;

export interface Outcome<Result> {
  result?: Result;
  error?: string;
}

/** What a course of work does its tasks with. */
export interface Crew<Own extends Tasks> {
  start<Name extends keyof Own & string>(task: Name, input: Input<Own[Name]>): Promise<Output<Own[Name]>>;
  /** How many tasks it takes to keep every worker busy. */
  atOnce: number;
}

/** How far a course has got. Until it ends, `share` says so in words, such as `2,048 of 200,064 paths`. */
export interface Stage {
  share?: string;
}

/** Work whose next tasks depend on its results so far. It yields each stage, and only the latest is kept. */
export type Course<Own extends Tasks, Given, Reached extends Stage> = (
  given: Given,
  crew: Crew<Own>,
) => AsyncIterable<Reached>;

/** What the chunks of a stream add up to, and the fit that each shares with other tasks, if any. */
export interface Whole<Chunk> {
  total: number;
  noun: string;
  fitOf?(chunk: Chunk): string | undefined;
}

export interface Work<Own extends Tasks> {
  /** Undefined until it has finished. If it fails, so does the analysis. */
  result<Name extends keyof Own & string>(task: Name, input: Input<Own[Name]>): Output<Own[Name]> | undefined;
  /** The same, for a task whose failure the analysis reports itself. */
  outcome<Name extends keyof Own & string>(task: Name, input: Input<Own[Name]>): Outcome<Output<Own[Name]>> | undefined;
  /** Long work, in chunks that each give a list. Undefined until the first has finished. */
  stream<Name extends keyof Own & string>(
    task: Name,
    chunks: Input<Own[Name]>[],
    whole: Whole<Input<Own[Name]>>,
  ): { items: Item<Output<Own[Name]>>[]; isComplete: boolean } | undefined;
  /** Work with no fixed end. Undefined until its first stage. */
  follow<Given, Reached extends Stage>(
    name: string,
    given: Given,
    course: Course<Own, Given, Reached>,
  ): Reached | undefined;
  /** Another analysis's tasks, whose remembered results the two then share. */
  of<Other extends Tasks>(analysis: string): Work<Other>;
  /** For tasks that rest on one dear fit, by any name for it. They go in turn to the worker that holds it. */
  sharing(fit: string | undefined): Work<Own>;
}

export interface Request {
  analysis: string;
  task: string;
  input: unknown;
  /** It bears on where the task is done, and never on its result. */
  fit?: string;
}

/** Where tasks are done: in workers, or in this thread. */
export interface Runner {
  /** A fleeting task's result is not worth remembering. */
  start(request: Request, isFleeting?: boolean): Promise<unknown>;
  /** One, unless given. */
  atOnce?: number;
}

export interface Progress<Result> {
  result?: Result;
  /** What a task or the analysis threw. A result beside it is incomplete. */
  fault?: unknown;
  isWorking: boolean;
  /** How much of unfinished streams the result rests on, such as `25 of 800 quote sets`. */
  shares: string[];
}

interface Entry {
  request: Request;
  settled?: { result: unknown } | { fault: unknown };
  /** Whether its arrival is worth a new result. */
  isAwaited: boolean;
  isStarted?: boolean;
  course?: Course<Tasks, unknown, Stage>;
  stage?: Stage;
}

/** Redrawing for every chunk would cost more than computing it. */
const MOST_REDRAWS = 8;
/** So few chunks are each worth showing. */
const FEW_CHUNKS = 24;

/** A short course is then quick to repeat, and a long one does not crowd out all other results. */
const REMEMBERED_OF_A_COURSE = 50;

function crewOf(runner: Runner, analysis: string): Crew<Tasks> {
  let started = 0;
  return {
    start: (task, input) => runner.start({ analysis, task, input }, ++started > REMEMBERED_OF_A_COURSE),
    atOnce: runner.atOnce ?? 1,
  };
}

const isRefusal = (fault: unknown): boolean => fault instanceof Error && fault.name === 'InputError';

/** One analysis on one set of inputs. Making it starts nothing, and gives what is already `known`. */
export class Run<Result> {
  progress: Progress<Result>;
  private readonly entries: Entry[] = [];
  private readonly analysis: string;
  private readonly compute: (work: Work<Tasks>) => Result | undefined;
  private readonly known: (request: Request) => { result: unknown } | undefined;

  constructor(analysis: string, compute: Run<Result>['compute'], known: Run<Result>['known'] = () => undefined) {
    this.analysis = analysis;
    this.compute = compute;
    this.known = known;
    this.progress = this.evaluate();
  }

  /** The tasks that it has asked for, and not got. */
  get waiting(): Request[] {
    return this.entries.filter(({ settled, course }) => !settled && !course).map(({ request }) => request);
  }

  /** Does the tasks, and resolves with the last progress. After `signal` aborts it tells no more, and can be called again. */
  finish(runner: Runner, onProgress?: (progress: Progress<Result>) => void, signal?: AbortSignal) {
    for (const entry of this.entries) entry.isStarted = false;
    return new Promise<Progress<Result>>((resolve) => {
      const settle = (entry: Entry, settled: Entry['settled']) => {
        if (signal?.aborted) return;
        entry.settled = settled;
        if (this.entries.some((other) => !other.settled) && !(entry.isAwaited && onProgress)) return;
        this.progress = this.evaluate();
        onProgress?.(this.progress);
        startWaiting();
      };
      const follow = async (entry: Entry, course: NonNullable<Entry['course']>) => {
        for await (const stage of course(entry.request.input, crewOf(runner, entry.request.analysis))) {
          if (signal?.aborted) return;
          entry.stage = stage;
          if (onProgress && stage.share !== undefined) settle(entry, undefined);
        }
      };
      const startWaiting = () => {
        if (!this.progress.isWorking) return resolve(this.progress);
        for (const entry of this.entries.filter(({ settled, isStarted }) => !settled && !isStarted)) {
          entry.isStarted = true;
          (entry.course ? follow(entry, entry.course) : runner.start(entry.request)).then(
            (result) => settle(entry, { result }),
            (fault: unknown) => settle(entry, { fault }),
          );
        }
      };
      startWaiting();
    });
  }

  private evaluate(): Progress<Result> {
    const faults: unknown[] = [];
    const shares: string[] = [];
    let next = 0;
    // Tasks are nearly always asked for in the order of the last time.
    const ask = (request: Request, isAwaited = true): Entry['settled'] => {
      const isSame = (entry?: Entry) => dequal(entry?.request, request);
      const found = isSame(this.entries[next]) ? next : this.entries.findIndex(isSame);
      next = found >= 0 ? found + 1 : this.entries.push({ request, settled: this.known(request), isAwaited });
      return this.entries[next - 1].settled;
    };
    const required = (settled: Entry['settled']) => {
      if (settled && 'fault' in settled) faults.push(settled.fault);
      return settled && 'result' in settled ? settled : undefined;
    };
    const workOf = (analysis: string, fit?: string) => ({
      result: (task: string, input: unknown) => required(ask({ analysis, task, input, fit }))?.result,
      outcome(task: string, input: unknown) {
        const settled = ask({ analysis, task, input, fit });
        return settled && 'fault' in settled && isRefusal(settled.fault)
          ? { error: messageOf(settled.fault) }
          : required(settled);
      },
      stream(task: string, chunks: unknown[], { total, noun, fitOf }: Whole<unknown>) {
        const step = chunks.length <= FEW_CHUNKS ? 1 : Math.ceil(chunks.length / MOST_REDRAWS);
        const arrived = chunks.flatMap(
          (chunk, at) => required(ask({ analysis, task, input: chunk, fit: fitOf?.(chunk) }, at % step === 0)) ?? [],
        );
        const items = arrived.flatMap(({ result }) => result);
        const isComplete = arrived.length === chunks.length;
        if (!isComplete) shares.push(`${withCommas(items.length)} of ${withCommas(total)} ${noun}`);
        return isComplete || arrived.length > 0 ? { items, isComplete } : undefined;
      },
      follow: (name: string, given: unknown, course: Entry['course']) => {
        required(ask({ analysis, task: name, input: given }));
        const { stage } = Object.assign(this.entries[next - 1], { course });
        if (stage?.share !== undefined) shares.push(stage.share);
        return stage;
      },
      of: (other: string): unknown => workOf(other),
      sharing: (shared?: string): unknown => workOf(analysis, shared),
    });
    let result: Result | undefined;
    try {
      result = this.compute(workOf(this.analysis) as Work<Tasks>);
    } catch (fault) {
      faults.push(fault);
    }
    return { result, fault: faults.at(0), isWorking: this.entries.some(({ settled }) => !settled), shares };
  }
}

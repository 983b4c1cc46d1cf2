import { InputError, messageOf } from '../src/math/errors.ts';
import { type JobName, jobs } from './jobs.ts';

/** An error loses its class on the way out of a worker, so a failure travels as data. */
export type Envelope = { result: unknown } | { failure: string; isInputError: boolean };

export const api = {
  async run(name: JobName, input: unknown): Promise<Envelope> {
    try {
      return { result: await jobs[name](input as never) };
    } catch (error) {
      return { failure: messageOf(error), isInputError: error instanceof InputError };
    }
  },
};

export type Api = typeof api;

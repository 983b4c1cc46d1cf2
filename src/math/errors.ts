/** A fault in what the user supplied. Its message is shown as it stands, so it names the place and the cause. */
export class InputError extends Error {
  override name = 'InputError';
}

export function demand(condition: unknown, message: string): asserts condition {
  if (!condition) throw new InputError(message);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const placed = (place: string, error: unknown): unknown =>
  error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;

/** Runs a check, and gives its complaint a place. */
export function within<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw placed(place, error);
  }
}

/** What the work gives, or undefined where it refuses its input. */
export function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** What the work gives, or why it refuses. */
export function orWhyNot<Result>(work: () => Result): Result | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

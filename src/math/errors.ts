/** A fault in what the user supplied. Its message is shown as it stands, so it names the place and the cause. */
export class InputError extends Error {
  override name = 'InputError';
}

export function demand(condition: unknown, message: string): asserts condition {
  if (!condition) throw new InputError(message);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

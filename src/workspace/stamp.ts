import type { Workspace } from './schema.ts';

export const FORMAT = 'tranchelab-workspace';
export const VERSION = 3;

/** A workspace as it is stored: in a file, an autosave or a link. */
export const stamped = (workspace: Workspace) => ({ format: FORMAT, version: VERSION, workspace });

export const storedToJson = (stored: unknown): string =>
  JSON.stringify(stored, (_, value: unknown) => (value instanceof Float64Array ? Array.from(value) : value));

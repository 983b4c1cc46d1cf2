import { checkQuoteSet, setLabel } from '../../market/quotes.ts';
import { unique } from '../../math/arrays.ts';
import { demand, InputError } from '../../math/errors.ts';
import { type Workspace, workspaceSchema } from './schema.ts';
import { FORMAT, stamped, storedToJson, VERSION } from './stamp.ts';

function checkReferences({ quoteSets, files, settings }: Workspace): void {
  const has = (kind: string, name?: string) =>
    name === undefined || files.some((file) => file.name === name && file.data.kind === kind);
  demand(
    unique(quoteSets.map(setLabel)).length === quoteSets.length,
    'The workspace is damaged: it holds a quote set twice.',
  );
  demand(has('rates', settings.curve), `The workspace is damaged: its curve ${settings.curve} is missing.`);
  for (const set of quoteSets) {
    checkQuoteSet(set);
    demand(has('pool', set.pool), `The workspace is damaged: the pool ${set.pool} is missing.`);
  }
}

/** The workspace in what was stored, or an `InputError` that says why there is none. */
export function checkWorkspace(stored: unknown): Workspace {
  const { format, version, workspace } = Object(stored) as Record<string, unknown>;
  demand(format === FORMAT && typeof version === 'number' && version >= 1, 'This is not a Tranchelab workspace.');
  demand(
    version <= VERSION,
    `This workspace is in format ${version}, from a newer Tranchelab. This one reads up to format ${VERSION}: upgrade to open it.`,
  );
  const parsed = workspaceSchema.safeParse(workspace);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new InputError(`The workspace is damaged at ${path.join('.') || 'its top'}: ${message}.`);
  }
  checkReferences(parsed.data);
  return parsed.data;
}

export function workspaceFromJson(text: string): Workspace {
  let stored: unknown;
  try {
    stored = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    throw new InputError('The workspace is damaged: it is not complete JSON.');
  }
  return checkWorkspace(stored);
}

export const workspaceToJson = (workspace: Workspace): string => storedToJson(stamped(workspace));

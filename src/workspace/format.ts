// The one way in for a stored workspace, whatever its age; and the check that keeps a change storable.
import { z } from 'zod';
import { checkFamily } from '../market/indices/families.ts';
import { checkQuoteSet } from '../market/quotes.ts';
import { unique } from '../math/arrays.ts';
import { demand, InputError, messageOf } from '../math/errors.ts';
import { quoteSet } from './dataSchema.ts';
import { EMPTY_WORKSPACE } from './empty.ts';
import { indexFamily } from './families.ts';
import { migrated } from './migrate.ts';
import { withoutRepeats } from './repeats.ts';
import { salvaged } from './salvage.ts';
import { type Workspace, workspaceSchema } from './schema.ts';
import { FORMAT, stamped, storedToJson, VERSION } from './stamp.ts';

export interface Restored {
  workspace: Workspace;
  /** The parts that were left out or mended, each with its cause. */
  lost: string[];
  /** Where any were lost: what was stored. */
  original?: unknown;
}

/** An item must also pass the checks that an import would make. */
const checked = <Item>(schema: z.ZodType<Item>, check: (item: Item) => void) =>
  schema.superRefine((item, context) => {
    try {
      check(item);
    } catch (error) {
      context.addIssue({ code: 'custom', message: messageOf(error).replace(/\.$/, '') });
    }
  });

const soundSchema = workspaceSchema.extend({
  quoteSets: z.array(checked(quoteSet, checkQuoteSet)),
  indices: z.array(checked(indexFamily, checkFamily)),
});

/** Drops what refers to a file that is gone. */
function withSoundReferences(workspace: Workspace, lost: string[]): Workspace {
  const { quoteSets, files, settings } = workspace;
  const isGone = (kind: string, name?: string | null) => {
    const gone = Boolean(name) && !files.some((file) => file.name === name && file.data.kind === kind);
    if (gone) lost.push(`the choice of ${name}: there is no such file`);
    return gone;
  };
  return {
    ...workspace,
    quoteSets: quoteSets.map((set) => (isGone('pool', set.pool) ? { ...set, pool: undefined } : set)),
    settings: isGone('rates', settings.curve) ? { ...settings, curve: undefined } : settings,
  };
}

/** All that is sound of what was stored, or an `InputError` that says why nothing is. */
export function restoreWorkspace(stored: unknown): Restored {
  const { format, version, workspace } = Object(stored) as Record<string, unknown>;
  demand(format === FORMAT && typeof version === 'number' && version >= 1, 'This is not a Tranchelab workspace.');
  demand(
    version <= VERSION,
    `This workspace is in format ${version}, from a newer Tranchelab. This one reads up to format ${VERSION}: upgrade to open it.`,
  );
  const lost: string[] = [];
  const sound = salvaged(soundSchema, migrated(workspace, version, lost), EMPTY_WORKSPACE, lost);
  const restored = withSoundReferences(withoutRepeats(sound, lost), lost);
  return lost.length > 0
    ? { workspace: restored, lost: unique(lost), original: stored }
    : { workspace: restored, lost };
}

/** Refuses a change that could not be opened again. Only what is new is looked at, so that an edit stays quick. */
export function checkChange(before: Workspace, after: Workspace): void {
  demand(
    after.trades === before.trades || unique(after.trades.map(({ id }) => id)).length === after.trades.length,
    'That cannot be stored, so nothing has changed: two trades have one id.',
  );
  for (const part of Object.keys(after) as (keyof Workspace)[]) {
    const [old, changed]: unknown[] = [before[part], after[part]];
    if (old === changed) continue;
    const known = new Set(Array.isArray(old) ? old : []);
    const fresh = Array.isArray(changed) ? changed.filter((item) => !known.has(item)) : changed;
    const [issue] = soundSchema.shape[part].safeParse(fresh).error?.issues ?? [];
    demand(
      !issue,
      `That cannot be stored, so nothing has changed: ${[part, ...(issue?.path ?? [])].filter((key) => typeof key === 'string').join(' ')}: ${issue?.message}.`,
    );
  }
}

export function workspaceFromJson(text: string): Restored {
  let stored: unknown;
  try {
    stored = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    throw new InputError('The workspace is damaged: it is not complete JSON.');
  }
  return restoreWorkspace(stored);
}

export const workspaceToJson = (workspace: Workspace): string => storedToJson(stamped(workspace));

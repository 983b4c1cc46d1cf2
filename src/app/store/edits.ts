// Changes to the workspace. Each checks its result first and throws an InputError, changing nothing.
import { type Deal, withDeal } from '../../workspace/deal.ts';
import type { StoredFile, StoredSet, Workspace } from '../../workspace/schema.ts';
import type { IndexOverride } from '../../market/days/marketOn.ts';
import { asStored, hasCorrelationQuotes } from '../../market/correlationQuotes.ts';
import { areSiblings } from '../../market/indices/curve.ts';
import { hasLevel } from '../../market/indices/level.ts';
import { identify } from '../../market/indices/names.ts';
import { indexSpreadOf } from '../../market/market.ts';
import { checkQuoteSet, type IndexLevel, type SetIdentity, setLabel } from '../../market/quotes.ts';
import { marketOf, overrideOf, setInput } from '../../workspace/market.ts';
import { EDITED_MARK, originOf } from '../../workspace/sources.ts';
import { attempt } from './notices.ts';
import { currentWorkspace, edit } from './workspace.ts';

type Part = 'settings' | 'marking' | 'implied';

/** Changes some of one group of inputs. Quick changes of the same ones undo as one. */
export const changePart =
  <Name extends Part>(part: Name) =>
  (change: Partial<Workspace[Name]>): void =>
    edit((workspace) => ({ [part]: { ...workspace[part], ...change } }), `${part} ${Object.keys(change).join()}`);

export const changeSettings = changePart('settings');

export const changeDeal = (terms: Partial<Deal>): void =>
  edit((workspace) => withDeal(workspace, terms), `price ${Object.keys(terms).join()}`);

export function changeSet(set: StoredSet, change: Partial<StoredSet>, gesture?: string): void {
  const edited = { ...set, ...change, source: originOf(set) + EDITED_MARK };
  const changed = hasCorrelationQuotes(edited) ? { ...edited, tranches: edited.tranches.map(asStored) } : edited;
  checkQuoteSet(changed);
  if (changed.indexUpfront !== undefined) indexSpreadOf(changed, setInput(currentWorkspace(), changed).options);
  edit(
    ({ quoteSets }) => ({ quoteSets: quoteSets.map((other) => (setLabel(other) === setLabel(set) ? changed : other)) }),
    gesture,
  );
}

/** Each set takes its own level. */
export function supplyLevels(levels: Map<string, IndexLevel>): void {
  edit(({ quoteSets }) => ({
    quoteSets: quoteSets.map((set) => {
      const level = levels.get(setLabel(set));
      return level && !hasLevel(set) ? { ...set, ...level, source: originOf(set) + EDITED_MARK } : set;
    }),
  }));
}

/** States terms for every date of an index. An undefined one goes back to what is looked up. */
export function overrideTerms(set: StoredSet | undefined, change: Partial<IndexOverride>): void {
  edit(
    (workspace) => {
      const { quoteSets, overrides, indices } = workspace;
      const earlier = overrideOf(workspace, set);
      const index = set ? identify(set, indices).key : '';
      const stated = { ...earlier, ...change, index };
      const changed = {
        overrides: [...overrides.filter((other) => other !== earlier), stated],
        quoteSets:
          'pool' in change
            ? quoteSets.map((other) =>
                other.pool && identify(other, indices).key === index ? { ...other, pool: undefined } : other,
              )
            : quoteSets,
      };
      if (set) marketOf({ ...workspace, ...changed }, set);
      return changed;
    },
    `terms ${Object.keys(change).join()}`,
  );
}

/** A day goes with all of its tenors. */
export function leaveOut(day: SetIdentity, isLeftOut: boolean): void {
  edit(({ quoteSets, indices }) => ({
    quoteSets: quoteSets.map((set) =>
      areSiblings(set, day, indices) ? { ...set, isLeftOut: isLeftOut || undefined } : set,
    ),
  }));
}

/** Asks first, where pins read the data that goes. */
function remove(change: (workspace: Workspace) => Partial<Workspace>): void {
  const before = currentWorkspace();
  if (before.boards.length === 0) return edit(change);
  attempt(async () => {
    const { mayRemove } = await import('./pins.ts');
    if (await mayRemove(before, { ...before, ...change(before) })) edit(change);
  });
}

export function removeSets(removed: StoredSet[]): void {
  const gone = new Set(removed);
  remove(({ quoteSets }) => ({ quoteSets: quoteSets.filter((set) => !gone.has(set)) }));
}

export function changeFile(name: string, data: StoredFile['data'], gesture?: string): void {
  if (data.kind === 'defaults' && data.defaults.length === 0) return removeFile(name);
  edit(({ files }) => ({ files: files.map((file) => (file.name === name ? { ...file, data } : file)) }), gesture);
}

export function removeFile(name: string): void {
  const unless = (used?: string | null) => (used === name ? undefined : used);
  remove(({ files, quoteSets, settings, overrides }) => ({
    overrides: overrides.map((override) => ({ ...override, pool: unless(override.pool) })),
    files: files.filter((file) => file.name !== name),
    quoteSets: quoteSets.map((set) => (set.pool === name ? { ...set, pool: undefined } : set)),
    settings: { ...settings, curve: unless(settings.curve) },
  }));
}

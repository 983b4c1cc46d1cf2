// The document that one tab has open. A tab overwrites only work that it has seen. With no work of its own it follows
// another tab's, and otherwise it saves a copy. It says "saved" only of what the store has confirmed.
import { demand, InputError } from '../../math/errors.ts';
import { EMPTY_WORKSPACE } from '../empty.ts';
import { checkChange, type Restored, restoreWorkspace } from '../format.ts';
import type { Workspace } from '../schema.ts';
import { type Choices, choicesSince, withChoices } from './choices.ts';
import { hasUnsavedWork, isOvertaken, type Open, writeIn } from './open.ts';
import { type Card, cardIn, changeCard, contentIn, freeName, putIn, removeFrom, type Transact } from './shelf.ts';
import { edited, type Timeline } from './undo.ts';

export type SessionEvent = 'followed' | 'forked' | 'vanished' | 'unreadable';

export interface Host {
  transact: Transact;
  now(): number;
  newId(): string;
  /** Whether to leave a document whose changes could not be stored. */
  mayDiscard(name: string): Promise<boolean>;
  onChange(open: Open): void;
  onEvent(event: SessionEvent, open: Open, cause?: unknown): void;
}

const GESTURE_MS = 1000;
const VERSION_MS = 10 * 60_000;
/** Tabs that open before anything is stored share this id, and so follow one another. */
const FIRST_ID = 'first';

const opened = (id: string, name: string, workspace: Workspace): Open => ({
  id,
  name,
  workspace,
  received: workspace,
  clean: workspace,
  past: [],
  future: [],
});

/** Undefined where any of it cannot be read, as when a newer build wrote it. */
function restoredWhole(content: unknown): Workspace | undefined {
  try {
    const { workspace, lost } = restoreWorkspace(content);
    return lost.length === 0 ? workspace : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export class Session {
  private readonly host: Host;
  private current: Open;
  /** Documents that were open earlier, for their undo histories. */
  private readonly parked = new Map<string, Open>();
  private queue: Promise<unknown> = Promise.resolve();
  private lastEdit?: { gesture?: string; time: number };
  private isUnreadable = false;

  constructor(host: Host) {
    this.host = host;
    this.current = opened('', '', EMPTY_WORKSPACE);
  }

  get open(): Open {
    return this.current;
  }

  private set(change: Partial<Open>): void {
    this.current = { ...this.current, ...change };
    this.host.onChange(this.current);
  }

  /** Saves and switches go one at a time. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** An undoable change. Changes of one `gesture` in quick succession undo as one. */
  edit(change: Partial<Workspace>, gesture?: string): void {
    const { workspace, card, wantsVersion } = this.current;
    const changed = { ...workspace, ...change };
    checkChange(workspace, changed);
    const [last, time] = [this.lastEdit, this.host.now()];
    const continues = gesture !== undefined && gesture === last?.gesture && time - last.time < GESTURE_MS;
    const isDue = !last || time - (card?.versions.at(0)?.savedAt ?? card?.savedAt ?? time) > VERSION_MS;
    this.lastEdit = { gesture, time };
    this.set({ ...edited(this.current, changed, continues), wantsVersion: wantsVersion || isDue });
  }

  /** A change that is saved, but is no step to undo. */
  show(change: Choices): void {
    const changed = { ...this.current.workspace, ...change };
    checkChange(this.current.workspace, changed);
    this.set({ workspace: changed });
  }

  /** The same work in a newer form. It is no step to undo, and no reason to save. */
  restate(change: Partial<Workspace>): void {
    const { workspace, clean } = this.current;
    const changed = { ...workspace, ...change };
    checkChange(workspace, changed);
    if (hasUnsavedWork(this.current)) return this.set({ workspace: changed });
    this.set({ workspace: changed, clean: workspace === clean ? changed : clean && { ...clean, ...change } });
  }

  step(move: (timeline: Timeline) => Timeline): void {
    this.lastEdit &&= { time: this.lastEdit.time };
    this.set(move(this.current));
  }

  private readStored(id: string): Promise<readonly [Card | undefined, unknown]> {
    return this.host.transact(async (store) => [await cardIn(store, id), await contentIn(store, id)] as const);
  }

  /** Takes in another tab's work under this tab's own choices. Its steps are not this tab's to undo. */
  private async follow(): Promise<boolean> {
    const [card, content] = await this.readStored(this.current.id);
    const newer = card && restoredWhole(content);
    if (!card || !newer || hasUnsavedWork(this.current)) return false;
    const { received, workspace, clean } = this.current;
    const shown = withChoices(newer, choicesSince(received, workspace));
    this.lastEdit = undefined;
    this.set({
      ...opened(card.id, card.name, shown),
      card,
      received: newer,
      clean: workspace === clean ? shown : newer,
      failure: undefined,
    });
    this.host.onEvent('followed', this.current);
    return true;
  }

  private async write(open: Open): Promise<void> {
    const write = (withHistory: boolean) =>
      this.host.transact((store) =>
        writeIn(store, open, { time: this.host.now(), spareId: this.host.newId(), withHistory }),
      );
    // Where there is no room for a version, the work itself comes first.
    const card = await (open.wantsVersion && open.card ? write(true).catch(() => write(false)) : write(false));
    if (!card) {
      // Mere choices are not worth a copy, even where the newer work cannot be taken in.
      if (!(await this.follow())) this.set({ clean: open.workspace, failure: undefined });
      return;
    }
    this.set({
      id: card.id,
      name: card.name,
      card,
      clean: open.workspace,
      failure: undefined,
      wantsVersion: this.current.wantsVersion && !open.wantsVersion,
      original: undefined,
      forkedFrom: card.id === open.id ? open.forkedFrom : open.id,
    });
    if (card.id !== open.id) this.host.onEvent('forked', this.current);
  }

  private async saveInTurn(): Promise<boolean> {
    while (this.current.workspace !== this.current.clean) {
      const open = this.current;
      const isOnlyRead = !open.card && open.id !== FIRST_ID && !hasUnsavedWork(open);
      try {
        if (isOnlyRead) this.set({ clean: open.workspace, failure: undefined });
        else await this.write(open);
      } catch (failure) {
        this.set({ failure: failure ?? 'The browser gave no reason.' });
        return false;
      }
    }
    return true;
  }

  /** Whether all that is on screen is now stored. */
  save(): Promise<boolean> {
    return this.inTurn(() => this.saveInTurn());
  }

  private async catchUp(): Promise<void> {
    const { id, card, name } = this.current;
    if (!card && id !== FIRST_ID) return;
    const stored = await this.host.transact((store) => cardIn(store, id));
    if (card && !stored) {
      this.set({ clean: undefined });
      this.host.onEvent('vanished', this.current);
    } else if (stored && stored.name !== name) this.set({ name: stored.name });
    if (isOvertaken(this.current, stored) && !hasUnsavedWork(this.current)) await this.follow();
  }

  /** Takes the work and the name that another tab has stored, and saves again if the store has lost this document. */
  verify(): Promise<boolean> {
    return this.inTurn(async () => {
      try {
        await this.catchUp();
        this.isUnreadable = false;
      } catch (cause) {
        // A read that fails says nothing of what the store holds.
        if (!this.isUnreadable) this.host.onEvent('unreadable', this.current, cause);
        this.isUnreadable = true;
      }
      return this.saveInTurn();
    });
  }

  /** False where the user chose to stay with changes that could not be stored. */
  private switchTo(load: () => Promise<Open>): Promise<boolean> {
    return this.inTurn(async () => {
      await this.saveInTurn();
      const next = await load();
      const isSaved = await this.saveInTurn();
      if (!isSaved && !(await this.host.mayDiscard(this.current.name))) return false;
      if (isSaved) this.parked.set(this.current.id, this.current);
      this.parked.delete(next.id);
      this.lastEdit = undefined;
      this.current = next;
      this.set({});
      await this.saveInTurn();
      return true;
    });
  }

  /** What is borrowed, as a sample or a link is, is not stored until there is work in it. */
  create(name: string, { workspace, original }: Omit<Restored, 'lost'>, isBorrowed = false): Promise<boolean> {
    return this.switchTo(async () => ({
      ...opened(this.host.newId(), name, workspace),
      original,
      clean: isBorrowed ? workspace : undefined,
    }));
  }

  /** For an empty store. With nothing to displace, it is stored for a mere choice too. */
  createFirst(name: string, workspace: Workspace): Promise<boolean> {
    return this.switchTo(async () => opened(FIRST_ID, name, workspace));
  }

  /** What could not be read of it, or undefined where the user stayed. Its undo history is as this tab left it. */
  async resume(id: string): Promise<string[] | undefined> {
    let lost: string[] = [];
    if (id === this.current.id) return lost;
    const hasSwitched = await this.switchTo(async () => {
      const parked = this.parked.get(id);
      const [card, content] = await this.readStored(id);
      if (parked && parked.card?.savedAt === card?.savedAt) return { ...parked, card, name: card?.name ?? parked.name };
      demand(card, 'That workspace is no longer stored.');
      const { workspace, original, lost: unread } = restoreWorkspace(content);
      lost = unread;
      return {
        ...opened(id, card.name, workspace),
        card,
        original,
        clean: original === undefined ? workspace : undefined,
      };
    });
    return hasSwitched ? lost : undefined;
  }

  /** An undoable change, which also keeps what it replaces as a version. */
  async restore(revision: number): Promise<string[]> {
    const { id } = this.current;
    demand(await this.save(), 'The workspace as it is now could not be saved, so nothing was restored.');
    const { workspace, lost } = restoreWorkspace(await this.host.transact((store) => contentIn(store, id, revision)));
    demand(this.current.id === id, 'Another workspace is now open, so nothing was restored.');
    this.set({ ...edited(this.current, workspace), wantsVersion: true });
    await this.save();
    return lost;
  }

  rename(id: string, name: string): Promise<void> {
    demand(name.trim() !== '', 'A workspace needs a name.');
    return this.inTurn(async () => {
      await this.host.transact((store) => changeCard(store, id, { name }));
      if (id === this.current.id) this.set({ name, ...(!this.current.card && { clean: undefined }) });
      await this.saveInTurn();
    });
  }

  duplicate(id: string): Promise<Card> {
    return this.inTurn(async () => {
      if (id === this.current.id && !this.current.card) this.set({ clean: undefined });
      const isCurrent = id === this.current.id;
      demand((await this.saveInTurn()) || !isCurrent, 'It could not be saved, so it was not duplicated.');
      return this.host.transact(async (store) => {
        const card = await cardIn(store, isCurrent ? this.current.id : id);
        demand(card, 'That workspace is no longer stored.');
        const copy = {
          ...card,
          id: this.host.newId(),
          name: await freeName(store, `${card.name}, copy`),
          savedAt: this.host.now(),
          versions: [],
        };
        return putIn(store, copy, await contentIn(store, card.id));
      });
    });
  }

  remove(id: string): Promise<void> {
    return this.inTurn(async () => {
      demand(id !== this.current.id, 'Open another workspace before you delete this one.');
      await this.host.transact((store) => removeFrom(store, id));
      this.parked.delete(id);
    });
  }
}

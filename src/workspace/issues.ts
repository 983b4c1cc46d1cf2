// Doubts about the data, gathered so that each is told once, however many dates and screens meet it.
import { identify } from '../market/indices/names.ts';
import { setSubject } from '../market/quotes.ts';
import { distinctRemarks, type Remark } from '../market/remarks.ts';
import { slipsIn } from '../market/slips.ts';
import { counted } from '../market/units.ts';
import { groupBy } from '../math/arrays.ts';
import { beforePricing } from '../tranches/fromCorrelations.ts';
import { marketOf } from './market.ts';
import type { StoredSet, Workspace } from './schema.ts';

export interface Issue {
  /** What a workspace stores when the issue is acknowledged. */
  key: string;
  /** All of one code. The first stands for the others. */
  remarks: Remark[];
  isAcknowledged: boolean;
}

export const UNIT_SLIP_CODES = ['index-may-be-price', 'equity-may-be-upfront', 'too-wide-for-index'];

/** Each day's is an issue of its own, so that to acknowledge one slip hides no later one. */
const SLIP_CODES = [...UNIT_SLIP_CODES, 'wider-than-junior', 'odd-days'];

function keyOf({ code, subject = {} }: Remark, { indices }: Workspace): string {
  const { file, index, name, trade, tenor, date } = subject;
  const owner = file ?? (index && identify({ index }, indices).key);
  return [code, owner, name, trade, ...(SLIP_CODES.includes(code) ? [tenor, date] : [])].filter(Boolean).join('|');
}

/** A remark that names no index is about that of `set`. */
export const about = (set: StoredSet | undefined, remarks: Remark[]): Remark[] =>
  set ? remarks.map((remark) => ({ ...remark, subject: { ...setSubject(set), ...remark.subject } })) : remarks;

/** What is doubtful in one quote set, its pool, its curve and its terms. */
export const doubtsOn = (workspace: Workspace, set: StoredSet): Remark[] =>
  about(set, [...slipsIn(set), ...beforePricing(marketOf(workspace, set)).remarks]);

export function issuesIn(workspace: Workspace, remarks: Remark[]): Issue[] {
  const doubts = remarks.filter(({ severity }) => severity === 'doubt');
  return [...groupBy(doubts, (remark) => keyOf(remark, workspace))].map(([key, alike]) => ({
    key,
    remarks: distinctRemarks(alike),
    isAcknowledged: workspace.acknowledged?.includes(key) ?? false,
  }));
}

/** The issues among a screen's remarks that the `loaded` ones do not already tell. */
export const issuesBeyond = (workspace: Workspace, loaded: Issue[], remarks: Remark[]): Issue[] =>
  issuesIn(workspace, remarks).filter(({ key }) => loaded.every((other) => other.key !== key));

/** The count of the loaded quotes' issues is the same on every screen, so those found `here` are told apart. */
export function badgeText(loaded: Issue[], here: Issue[]): string {
  const [everywhere, own] = [loaded, here].map((issues) => issues.filter((issue) => !issue.isAcknowledged).length);
  if (everywhere > 0) return counted(everywhere, 'data issue') + (own > 0 ? ` + ${own} here` : '');
  return own > 0 ? `${counted(own, 'data issue')} here` : `${loaded.length + here.length} acknowledged`;
}

export function withAcknowledged({ acknowledged = [] }: Workspace, key: string, isAcknowledged: boolean) {
  const others = acknowledged.filter((other) => other !== key);
  return { acknowledged: isAcknowledged ? [...others, key] : others };
}

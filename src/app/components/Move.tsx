import { use } from 'react';
import { textsOf } from '../../market/remarks.ts';
import type { StoredSet, Workspace } from '../../workspace/schema.ts';
import { MOVE_CAPTION, moveColumns } from '../../tables/moveResults.ts';
import { indexLabel } from '../../market/indices/names.ts';
import type { SetIdentity } from '../../market/quotes.ts';
import { bpText, fixed } from '../../market/units.ts';
import { moveSentence } from '../../studies/move.ts';
import { leaveOut } from '../store/edits.ts';
import { StandIn } from '../store/stage.ts';
import { show } from '../store/workspace.ts';
import { Results } from './Results.tsx';
import { Select } from './Select.tsx';
import { TablePanel } from './TablePanel.tsx';
import { colouredTrancheColumn } from './TrancheName.tsx';
import { type Move, useOddities } from './useMove.ts';
import { MoreFooters } from './Workbench.tsx';

/** The move in a sentence, with the choice of the date that it is measured from. */
export function MoveHeadline({ move: { earlier, before, outcome } }: { move: Move }) {
  if (!before) return null;
  const { result, error, isWorking, isCancelled } = outcome;
  return (
    <div className="move wide" aria-busy={isWorking}>
      <p className={isWorking ? 'headline muted' : 'headline'}>
        {isCancelled
          ? `The move since ${before.date} was not measured.`
          : error
            ? `The move since ${before.date} cannot be measured.`
            : result
              ? moveSentence(result)
              : `Since ${before.date}…`}
      </p>
      <Select
        label="Compare with"
        isLabelUnseen
        value={before === earlier[0] ? undefined : before.date}
        options={[
          [undefined, 'Since the date before'],
          ...earlier.slice(1).map(({ date }) => [date, `Since ${date}`] as const),
        ]}
        onChange={(since) => show({ since })}
      />
    </div>
  );
}

export function MoveTable({ move: { before, outcome }, set }: { move: Move; set: StoredSet }) {
  if (!before) return null;
  return (
    <Results of={outcome}>
      {({ from, to, tranches, indexSpread, indexPrice, remarks }) => {
        const [then, now] = (['before', 'after'] as const).map((side) =>
          indexPrice ? fixed(indexPrice[side] ?? NaN, 2) : bpText(indexSpread[side] ?? NaN),
        );
        return (
          <MoreFooters lines={[`Move: ${indexLabel(set)} ${set.tenor}, from ${from} to ${to}`]}>
            <TablePanel
              title="What changed"
              isWide
              columns={moveColumns(indexPrice !== undefined).with(0, colouredTrancheColumn)}
              rows={tranches}
              caption={[
                `From ${from} to ${to} the index went from ${then} to ${now}.`,
                ...textsOf(remarks),
                MOVE_CAPTION,
              ].join(' ')}
            />
          </MoreFooters>
        );
      }}
    </Results>
  );
}

/** A sample that only stands in cannot be edited. */
export const LeaveOutButton = ({ day, isLeftOut }: { day: SetIdentity; isLeftOut?: boolean }) =>
  !use(StandIn) && (
    <button
      aria-label={`${isLeftOut ? 'Put back' : 'Leave out'} ${day.date}`}
      onClick={() => leaveOut(day, !isLeftOut)}
    >
      {isLeftOut ? 'Put it back' : 'Leave it out'}
    </button>
  );

/** With `isStart`, the day is the one that a move is measured from. */
export function OddDayFlag({ workspace, set, isStart }: { workspace: Workspace; set: StoredSet; isStart?: boolean }) {
  const reasons = useOddities(workspace, set);
  if (reasons.length === 0 && !set.isLeftOut) return null;
  return (
    <div className="notes warning move wide" role="status">
      <p>
        <b>
          {isStart ? `The move is from ${set.date}, which` : set.date}{' '}
          {set.isLeftOut ? 'is left out of histories and moves.' : 'looks odd.'}
        </b>{' '}
        {reasons.join(' ')}
      </p>
      <LeaveOutButton day={set} isLeftOut={set.isLeftOut} />
    </div>
  );
}

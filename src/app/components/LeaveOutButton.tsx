import { use } from 'react';
import type { SetIdentity } from '../../market/quotes.ts';
import { leaveOut } from '../store/edits.ts';
import { StandIn } from '../store/standIn.ts';

interface Props {
  day: SetIdentity;
  isLeftOut?: boolean;
  /** For a screen that is on another date. */
  isDated?: boolean;
}

/** A sample that only stands in cannot be edited. */
export const LeaveOutButton = ({ day, isLeftOut, isDated }: Props) =>
  !use(StandIn) && (
    <button
      aria-label={`${isLeftOut ? 'Put back' : 'Leave out'} ${day.date}`}
      onClick={() => leaveOut(day, !isLeftOut)}
    >
      {isLeftOut ? 'Put it back' : `Leave out ${isDated ? day.date : 'this date'}`}
    </button>
  );

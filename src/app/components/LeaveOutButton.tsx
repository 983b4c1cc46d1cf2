import { use } from 'react';
import type { SetIdentity } from '../../market/quotes.ts';
import { leaveOut } from '../store/edits.ts';
import { StandIn } from '../store/standIn.ts';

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

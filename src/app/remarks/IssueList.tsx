import { Check, TriangleAlert } from 'lucide-react';
import { indexLabel } from '../../market/indices/names.ts';
import { setLabel } from '../../market/quotes.ts';
import { textsOf } from '../../market/remarks.ts';
import { type Issue, withAcknowledged } from '../../workspace/issues.ts';
import { selectedSet } from '../../workspace/selectors.ts';
import { Notes } from '../components/Notes.tsx';
import { openPopover } from '../components/Popover.tsx';
import { showOnData } from '../store/dataEntry.ts';
import { currentWorkspace, edit, show, useWorkspace } from '../store/workspace.ts';
import { ranked, type Remedy, remedyOf } from './remedies.ts';

const PLACES = { quotes: 'Open the quotes', file: 'Open the file', settings: 'Open the settings' };

function goToRemedy({ remarks: [{ subject = {} }] }: Issue, place: Remedy['place']): void {
  const { index, tenor, date, file } = subject;
  const set = currentWorkspace().quoteSets.find(
    (own) => indexLabel(own) === index && own.tenor === tenor && own.date === date,
  );
  if (set) show({ selected: setLabel(set) });
  openPopover(place === 'settings' ? place : undefined);
  if (place !== 'settings') showOnData(place === 'file' ? file : undefined);
}

function Entry({ issue }: { issue: Issue }) {
  const { key, isAcknowledged, remarks } = issue;
  const [first, ...others] = textsOf(remarks);
  const { advice, place } = remedyOf(issue);
  const { index, tenor, date } = remarks[0].subject ?? {};
  const onTop = useWorkspace(selectedSet);
  const isOtherIndex = index && onTop && index !== indexLabel(onTop) && !first.includes(index);
  const needsDate = date && (place === 'quotes' || date !== onTop?.date) && !first.includes(date);
  const where = [isOtherIndex && index, needsDate && `${tenor} ${date}`].filter(Boolean).join(' ');
  return (
    <li className={isAcknowledged ? 'acknowledged' : undefined}>
      {isAcknowledged ? <Check /> : <TriangleAlert />}
      <div>
        <p>
          {where && <span className="muted">{`${where}: `}</span>}
          {first}
        </p>
        {!isAcknowledged && <p className="muted">{advice}</p>}
        {!isAcknowledged && <Notes notes={others} shown={0} />}
      </div>
      <div className="buttons">
        {place && !isAcknowledged && <button onClick={() => goToRemedy(issue, place)}>{PLACES[place]}</button>}
        <button
          className="quiet"
          onClick={() => edit((workspace) => withAcknowledged(workspace, key, !isAcknowledged))}
        >
          {isAcknowledged ? 'Raise it again' : 'Acknowledge'}
        </button>
      </div>
    </li>
  );
}

/** Each issue with its remedy, the gravest first. */
export default function IssueList({ issues, most }: { issues: Issue[]; most?: number }) {
  return (
    <ul className="issues">
      {ranked(issues)
        .slice(0, most)
        .map((issue) => (
          <Entry key={issue.key} issue={issue} />
        ))}
    </ul>
  );
}

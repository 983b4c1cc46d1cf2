import { useState } from 'react';
import { recall, remember } from '../store/preferences.ts';
import { hrefOf, useIsBareAddress } from '../store/route.ts';
import { isSample } from '../../workspace/sources.ts';
import { useWorkspace } from '../store/workspace.ts';

const STARTS = [
  { route: 'data', title: 'Bring quotes', text: 'Drop a file or paste cells. Nothing leaves this browser.' },
  { route: 'implied', title: 'Shape a view', text: 'Redraw the odds of default, and see what looks mispriced.' },
  { route: 'learn', title: 'Take a lesson', text: 'Start from what a tranche is. No data is needed.' },
];

/** Above the first screen, at the bare address, until it is dismissed or the user has quotes of their own. */
export function Welcome() {
  const [isDismissed, setDismissed] = useState(() => recall('welcomed') === true);
  const isBare = useIsBareAddress();
  const hasOwnQuotes = useWorkspace(({ quoteSets }) => !quoteSets.every(isSample));
  if (isDismissed || !isBare || hasOwnQuotes) return null;
  const dismiss = () => {
    remember('welcomed', true);
    setDismissed(true);
  };
  return (
    <aside className="welcome no-print" aria-label="Welcome">
      <p>
        <strong>Tranchelab reads from tranche prices how likely companies are to fail together.</strong> Use it to price
        and hedge deals, test a view, or teach. Point at any dotted word, or tap it, for its meaning.
      </p>
      <button className="quiet" aria-label="Hide the welcome" onClick={dismiss}>
        Hide
      </button>
      <ul>
        {STARTS.map(({ route, title, text }) => (
          <li key={route}>
            <a href={hrefOf(route)}>{title}</a> <span>{text}</span>
          </li>
        ))}
      </ul>
    </aside>
  );
}

import { goTo } from '../store/route.ts';
import { useLinkFault } from '../store/startUp.ts';

/** Stands in place of the screen, where the reader's own work would pass for what was sent. */
export function LinkFault({ cause }: { cause: string }) {
  const leave = () => {
    goTo('data/workspaces');
    useLinkFault.setState(undefined, true);
  };
  return (
    <div className="empty">
      <p role="alert">The link was not opened. {cause}</p>
      <p>Your own work is unchanged.</p>
      <div className="buttons">
        <button onClick={leave}>Go to my workspaces</button>
      </div>
    </div>
  );
}

import book from '../../../analyses/book/analysis.ts';
import { withParameters } from '../../../analyses/core/parameters.ts';
import { numbered } from '../../../market/trade.ts';
import { pricedSet } from '../../../workspace/market.ts';
import type { StoredSet } from '../../../workspace/schema.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { goTo } from '../../store/route.ts';
import { currentWorkspace, edit, show, useWorkspace } from '../../store/workspace.ts';

function enterTrade({ date, index, series, tenor, maturity, tranches }: StoredSet): void {
  const [{ attach, detach, spread: coupon }] = tranches;
  const fresh = { date, index, series, tenor, maturity, attach, detach, coupon, notional: 1e7 };
  edit(({ trades }) => ({ trades: [...trades, ...numbered([fresh], trades)] }));
  const workspace = currentWorkspace();
  show({ screens: withParameters(book, workspace, { edited: workspace.trades.at(-1)?.id }).screens });
  goTo('book/overview');
}

/** Adds a trade on the first tranche in the top bar, and opens its form. */
export function EnterButton() {
  const set = useWorkspace(selectedSet);
  return set && <button onClick={() => enterTrade(pricedSet(currentWorkspace(), set))}>Enter a trade</button>;
}

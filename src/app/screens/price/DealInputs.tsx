import type { Analysis } from '../../../analyses/core/record.ts';
import { sourceIn } from '../../../analyses/core/source.ts';
import { dealModel, dealOffers } from '../../../analyses/shared/deal.ts';
import type { DEAL_OPTIONS, DealParameters } from '../../../analyses/shared/dealOptions.ts';
import { modelOf } from '../../../models/registry.ts';
import type { StoredSet } from '../../../workspace/schema.ts';
import { Fold } from '../../components/Fold.tsx';
import { Control } from '../../parts/Control.tsx';
import type { View } from '../../parts/useAnalysis.ts';
import { useWorkspace } from '../../store/workspace.ts';

interface Props {
  of: View<Analysis<typeof DEAL_OPTIONS>>;
  set: StoredSet;
  /** Those that do nothing on this tab, or that its ticket has. */
  without?: (keyof DealParameters)[];
}

/** The choices come from the workspace and not from the run, so that a deal that is refused can still be mended. */
export function DealInputs({ of, set, without = [] }: Props) {
  const source = sourceIn(useWorkspace((whole) => whole));
  const terms = of.parameters;
  const view = { ...of, offers: dealOffers(source, set, terms, [source.deskOf(set)]) };
  const { pricesPaths } = modelOf(dealModel(source, set, terms));
  const when = (isSo: unknown, ...ids: (keyof DealParameters)[]) => (isSo ? ids : []);
  const ids: (keyof DealParameters)[] = [
    'tranche',
    'term',
    'coupon',
    'side',
    'millions',
    'whatIf',
    ...when(terms.whatIf === 'flat' && !without.includes('whatIf'), 'correlation'),
    ...when(pricesPaths, 'start', 'mixedWith'),
    ...when(pricesPaths && terms.mixedWith, 'secondPool', 'secondShare', 'indexCorrelation'),
  ];
  const controls = (some: typeof ids) => some.map((id) => <Control key={id} of={view} id={id} />);
  return (
    <>
      {controls(ids.filter((id) => !without.includes(id)))}
      <Fold title="A bespoke pool" isInUse={(terms.pool ?? terms.names ?? terms.spread) !== undefined}>
        {controls(['pool', ...when(!terms.pool, 'names', 'spread')])}
        <p className="caption">Drop a pool file on this screen to price on it.</p>
      </Fold>
    </>
  );
}

import type { StoredSet, Workspace } from '../../workspace/schema.ts';
import { hasLevel } from '../../market/indices/level.ts';
import { type IndexLevel, setLabel } from '../../market/quotes.ts';
import { counted } from '../../market/units.ts';
import { runJob } from '../jobs/runner.ts';
import { arrived, useJob } from '../jobs/useJob.ts';
import { changeSet, overrideTerms, supplyLevels } from '../store/edits.ts';
import { marketOf, overrideOf, setInput } from '../../workspace/market.ts';
import { attempt } from '../store/notices.ts';
import { filesOf } from '../../workspace/selectors.ts';
import { originOf } from '../../workspace/sources.ts';
import { useWorkspace } from '../store/workspace.ts';
import { NumberField } from './NumberField.tsx';
import { PriceField } from './PriceField.tsx';
import { Select } from './Select.tsx';

interface LevelProps {
  label: string;
  inPrices: boolean;
  level?: IndexLevel;
  onChange(level: IndexLevel | undefined): void;
}

export function LevelField({ label, inPrices, level, onChange }: LevelProps) {
  const onClear = () => onChange(undefined);
  return inPrices ? (
    <PriceField
      label={`${label} price`}
      upfront={level?.indexUpfront}
      onChange={(indexUpfront) => onChange({ indexUpfront })}
      onClear={onClear}
    />
  ) : (
    <NumberField
      label={`${label} spread`}
      unit="bp"
      value={level?.indexSpread}
      onChange={(indexSpread) => onChange({ indexSpread })}
      onClear={onClear}
    />
  );
}

/** The level that the tranches add up to, for quotes that came with none. */
function ImpliedOffer({ workspace, set }: { workspace: Workspace; set: StoredSet }) {
  const [offer] = arrived([useJob('impliedLevel', setInput(workspace, set))]);
  const lacking = workspace.quoteSets.filter((other) => !hasLevel(other) && originOf(other) === originOf(set));
  const supply = (sets: StoredSet[]) =>
    attempt(async () => {
      const levels = await Promise.all(sets.map((other) => runJob('impliedLevel', setInput(workspace, other))));
      const found = levels.flatMap((level, i) =>
        level
          ? [[setLabel(sets[i]), { indexSpread: level.indexSpread, indexUpfront: level.indexUpfront }] as const]
          : [],
      );
      supplyLevels(new Map(found));
    });
  if (!offer) return null;
  return (
    <div className="notes warning">
      <p>{offer.summary}</p>
      <div className="buttons">
        <button onClick={() => supply([set])}>Use it</button>
        {lacking.length > 1 && <button onClick={() => supply(lacking)}>Do so for all {lacking.length} sets</button>}
      </div>
    </div>
  );
}

export function IndexAndPool({ set }: { set: StoredSet }) {
  const workspace = useWorkspace((whole) => whole);
  const { terms, pool } = marketOf(workspace, set);
  const stated = set.pool ?? overrideOf(workspace, set)?.pool;
  const pools = filesOf(workspace, 'pool').map(({ name }) => name);
  const equal = workspace.settings.largePool ? 'Large pool of equal names' : counted(terms.survivors, 'equal name');
  return (
    <>
      <LevelField
        label="Index"
        inPrices={set.indexSpread === undefined && terms.quotedAs === 'price'}
        level={set}
        onChange={(level) =>
          changeSet(set, { indexSpread: level?.indexSpread, indexUpfront: level?.indexUpfront }, 'index level')
        }
      />
      {!hasLevel(set) && <ImpliedOffer workspace={workspace} set={set} />}
      <Select<string | null | undefined>
        label="Pool"
        value={stated}
        options={[
          [undefined, stated === undefined ? (pool ? 'By date' : equal) : 'The index’s own, by date'],
          ...(pools.length > 0 ? [[null, 'Always equal names'] as const] : []),
          ...pools,
        ]}
        onChange={(chosen) => overrideTerms(set, { pool: chosen })}
      />
    </>
  );
}

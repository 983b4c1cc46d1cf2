import type dynamics from '../../../analyses/dynamics/analysis.ts';
import { NAME_TABLES, ONE_NAME_PARTS, PATH_PARTS, SPREAD_PARTS } from '../../../analyses/dynamics/inputs.ts';
import { Cards } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import type { View } from '../../parts/useAnalysis.ts';

interface Props {
  of: View<typeof dynamics>;
}

function PathsTab({ of: view }: Props) {
  const controls = (
    <>
      <Control of={view} id="strike" isLabelUnseen />
      <Control of={view} id="hasRolling" />
    </>
  );
  return (
    <>
      <Cards of={view} ids={['headline']} />
      <Cards of={view} ids={['paths']} controls={controls} />
      <Cards of={view} ids={['estimates', 'comovement']} />
    </>
  );
}

const SpreadsTab = ({ of: view }: Props) =>
  view.inputs?.market ? (
    <Cards of={view} ids={SPREAD_PARTS} />
  ) : (
    <p className="empty">This needs a panel of CDS spreads.</p>
  );

function NamesTab({ of: view }: Props) {
  const name = view.offers.name?.inUse;
  const leaveOut = (own: string) => {
    view.change({ namesLeftOut: [...view.parameters.namesLeftOut, own], name: undefined });
  };
  return (
    <>
      <div className="buttons wide">
        <Control of={view} id="shownPanel" isLabelUnseen />
        <Control of={view} id="name" isLabelUnseen />
        {typeof name === 'string' && <button onClick={() => leaveOut(name)}>Leave it out</button>}
      </div>
      <Cards of={view} ids={ONE_NAME_PARTS} />
      <Cards of={view} ids={['across-names']} controls={<Control of={view} id="subject" isLabelUnseen />} />
      <Cards of={view} ids={['by-name', 'fits', 'left-out']} />
    </>
  );
}

const FOLDED = [
  {
    path: 'spreads',
    title: 'Spreads',
    question: 'How wide have the names been?',
    parts: SPREAD_PARTS,
    Body: SpreadsTab,
  },
  {
    path: 'names',
    title: 'Names',
    question: 'Is each name’s history sound, and well fitted?',
    parts: [...ONE_NAME_PARTS, ...NAME_TABLES],
    Body: NamesTab,
  },
];

export const TABS = [
  { path: 'paths', title: 'How has correlation moved?', parts: PATH_PARTS, Body: PathsTab, folded: FOLDED },
];

import { useEffect, useState } from 'react';
import { deleteSlot, listSlots, type Slot, useAutosave } from '../../store/autosave.ts';
import { attempt } from '../../store/notices.ts';
import { downloadSlot, openSlot } from '../../store/workspaceFiles.ts';

/** Swedish writes local times as YYYY-MM-DD HH:MM:SS, like every other date here. */
const ISO_LOCALE = 'sv-SE';

export function Autosaves() {
  const own = useAutosave((state) => state.own);
  const [slots, setSlots] = useState<Slot[]>([]);
  useEffect(() => attempt(() => listSlots().then(setSlots)), [own]);

  const remove = async (slot: Slot) => {
    if (!confirm('Delete this autosave? It cannot be brought back.')) return;
    await deleteSlot(slot);
    setSlots(await listSlots());
  };
  if (slots.length === 0)
    return <p className="muted">Your work is saved in this browser as soon as you change something.</p>;
  return slots.map((slot) => (
    <div key={slot.id} className="autosave">
      <p>
        {new Date(slot.savedAt).toLocaleString(ISO_LOCALE)} {slot.id === own?.id && <b>(this tab)</b>}{' '}
        {slot.isDamaged && <b>(would not open)</b>}
        <small>{slot.summary}</small>
      </p>
      <div className="buttons">
        {slot.id !== own?.id && <button onClick={() => attempt(() => openSlot(slot))}>Open</button>}
        <button onClick={() => attempt(() => downloadSlot(slot))}>Download</button>
        {slot.id !== own?.id && <button onClick={() => attempt(() => remove(slot))}>Delete</button>}
      </div>
    </div>
  ));
}

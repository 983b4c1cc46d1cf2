import { useEffect } from 'react';
import { attempt } from '../../store/notices.ts';
import { saveBoard } from './exports.ts';

const print = () => attempt(() => saveBoard('print'));

/** It also takes Ctrl or Cmd and P, which would otherwise print the screen in place of the note. */
export function PrintButton() {
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      if (event.key !== 'p' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      print();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  return <button onClick={print}>Print</button>;
}

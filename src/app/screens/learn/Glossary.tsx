import Entries from '../../glossary/Entries.tsx';
import { MEANINGS } from '../../glossary/meanings.ts';
import { useProse } from '../../store/onScreen.ts';

export function Glossary() {
  useProse({ before: Object.entries(MEANINGS).map(([title, text]) => ({ title, text })) });
  return <Entries className="prose glossary" />;
}

import { dayOf } from '../../market/dates.ts';
import { TextField } from './TextField.tsx';

export function DateField({ label, date, onChange }: { label: string; date: string; onChange(date: string): void }) {
  const commit = (text: string) => {
    dayOf(text);
    onChange(text);
  };
  return <TextField label={label} isDeferred placeholder="YYYY-MM-DD" text={date} onCommit={commit} />;
}

import { newDesk } from '../../workspace/desks.ts';
import type { Desk } from '../../workspace/schema.ts';
import { edit } from './workspace.ts';

export function changeDesk({ index }: Desk, change: Partial<Desk>, gesture?: string): void {
  edit(
    ({ desks }) => ({
      desks: [
        ...desks.filter((desk) => desk.index !== index),
        { ...(desks.find((desk) => desk.index === index) ?? newDesk(index)), ...change },
      ],
    }),
    gesture,
  );
}

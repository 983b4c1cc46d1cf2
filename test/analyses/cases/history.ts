import { badSetOn, deskWith, setOn } from '../desk.ts';

const sets = [1, 2, 5, 6, 7, 8, 9].flatMap((day) => [
  day === 6 ? badSetOn(day) : setOn(day),
  setOn(day, { tenor: '7Y', indexSpread: 0.0045 }),
]);

export default [{ workspace: deskWith(sets, sets[8]), parameters: { quadratic: true, ticks: { 'Desk 7Y': true } } }];

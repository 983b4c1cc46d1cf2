export { baseHistory } from '../../studies/history.ts';
export { dayMove } from '../../studies/move.ts';

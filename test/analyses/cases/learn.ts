import { deskWith, setOn } from '../desk.ts';

const set = setOn(1);

export default [
  { workspace: deskWith([set], set), parameters: { paths: 256, deco: true, joint: true, correlation: 0.3 } },
];

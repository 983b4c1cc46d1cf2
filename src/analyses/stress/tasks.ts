export { stressBook } from '../../book/stress.ts';
export { creditsOf } from './credits.ts';
export { hitsOf } from './hits.ts';
export { viewInWords } from './viewInWords.ts';

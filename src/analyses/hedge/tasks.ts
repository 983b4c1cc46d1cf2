export { hedgeSteps } from '../../studies/hedge/pairs.ts';

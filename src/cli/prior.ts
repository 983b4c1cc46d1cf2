import { Option } from 'commander';
import { PRIORS } from '../copulas/joint/prior.ts';

/** For every command that fits the joint copula. */
export const priorOption = (): Option =>
  new Option('--prior <prior>', "the joint copula's (default: learned from the quotes)").choices(PRIORS);

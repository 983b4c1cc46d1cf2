import { PRIORS } from '../copulas/choices.ts';
import { Option } from 'commander';

/** For every command that fits the joint copula. */
export const priorOption = (): Option =>
  new Option('--prior <prior>', "the joint copula's (default: learned from the quotes)").choices(PRIORS);

// One day's market under a model. Its marks, risk, checks and stresses are separate tasks, which share its fit and its prices.
import { Memo } from '../math/memo.ts';
import { forgetSolvedSkews } from '../models/correlation/baseCorrelation.ts';
import type { ModelSpec } from '../models/spec.ts';
import type { Contract } from '../valuation/contract.ts';
import { Valuation } from '../valuation/valuation.ts';
import type { BookContract, MarketDay } from './holdings.ts';
import { contractsOn } from './references.ts';

export interface ValuedDay {
  valuation: Valuation;
  contractOf(contract: BookContract): Contract;
}

const latest = new Memo<ValuedDay>(4);

export function forgetValuations(): void {
  latest.clear();
  forgetSolvedSkews();
}

export const valuedDay = (day: MarketDay, model: ModelSpec): ValuedDay =>
  latest.get(JSON.stringify([day, model]), () => ({
    valuation: Valuation.ofQuotes(day.tenors, model),
    contractOf: contractsOn(day),
  }));

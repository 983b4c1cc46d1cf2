import { modelFreeBounds as boundsOf } from '../../src/tranches/modelFree.ts';
import { onSet } from './onSet.ts';

export { checkTranchelets } from '../../src/valuation/tranchelets.ts';
export { priceBasket as basket } from '../../src/valuation/basket.ts';
export { priceTranches as price, rivalPrices } from '../../src/valuation/price.ts';
export { dealRisk as risk } from '../../src/valuation/dealRisk.ts';
export const modelFreeBounds = onSet(boundsOf);

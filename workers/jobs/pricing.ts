import { modelFreeBounds as boundsOf } from '../../src/tranches/modelFree.ts';
import { onSet } from './onSet.ts';

export { checkTranchelets } from '../../src/tranches/arbitrage.ts';
export { priceBasket as basket } from '../../src/tranches/basket.ts';
export { priceTranches as price } from '../../src/tranches/price.ts';
export { dealRisk as risk } from '../../src/tranches/risk/dealRisk.ts';
export const modelFreeBounds = onSet(boundsOf);

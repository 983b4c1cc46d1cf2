export { priceBasket as basket } from '../../valuation/basket.ts';

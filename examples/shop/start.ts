import { listen } from './listen';
import { createShop, shopFmt } from './shop';

void listen(createShop(shopFmt())).then((address) => console.log(`The shop is open at ${address}`));

import { listen } from './listen';
import { createShop, shopFmt } from './shop';

void listen((origin) => createShop(shopFmt([], origin))).then((address) =>
  console.log(`The shop is open at ${address}`),
);

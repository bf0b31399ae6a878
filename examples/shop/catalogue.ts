import config from './fmt-tags.config.json';

export const CURRENCY = config.options.currency;
export const FREE_DELIVERY_FROM = 60;
export const CARD_AMOUNTS = { least: 5, most: 2500 };

export const ZONES = [
  { id: 'Europe/Berlin', key: 'berlin' },
  { id: 'America/New_York', key: 'newYork' },
  { id: 'Europe/Moscow', key: 'moscow' },
  { id: 'Asia/Tokyo', key: 'tokyo' },
  { id: 'Africa/Cairo', key: 'cairo' },
];

export const COUNTRIES = ['at', 'ch', 'de', 'eg', 'es', 'fr', 'gb', 'jp', 'ma', 'nl', 'se', 'us'];

/** Prices are decimal strings, as a database would give them. */
export const PRODUCTS = [
  { id: 'sencha', price: '14.50', grams: 100, origins: ['JP'], stock: 21, colour: '#7fa65a' },
  { id: 'assam', price: '9.90', grams: 250, origins: ['IN'], stock: 3, colour: '#a8552d' },
  { id: 'hibiscus', price: '7.25', grams: 80, origins: ['EG', 'SD'], stock: 1, colour: '#b3304f' },
  { id: 'puerh', price: '1249.00', grams: 357, origins: ['CN'], stock: 0, colour: '#4b3226' },
];

/** The last part of each tea's URL, by language. A real shop would keep them in its database. */
export const SLUGS: Record<string, Record<string, string>> = {
  sencha: {
    'en-GB': 'spring-sencha',
    de: 'fruehlings-sencha',
    fr: 'sencha-de-printemps',
    ru: 'сенча',
    ja: '煎茶',
    ar: 'سينشا',
  },
  assam: { 'en-GB': 'golden-assam', de: 'goldener-assam', fr: 'assam-doré', ru: 'ассам', ja: 'アッサム', ar: 'أسام' },
  hibiscus: { 'en-GB': 'hibiscus', de: 'hibiskus', fr: 'hibiscus', ru: 'каркаде', ja: 'ハイビスカス', ar: 'كركديه' },
  puerh: {
    'en-GB': 'aged-pu-erh',
    de: 'gereifter-pu-erh',
    fr: 'pu-erh-affiné',
    ru: 'пуэр',
    ja: 'プーアル茶',
    ar: 'بوير',
  },
};

/** A tea's own path in each language. */
export function pathsOfTea(id: string): Record<string, string> {
  return Object.fromEntries(Object.entries(SLUGS[id]!).map(([lang, slug]) => [lang, `/teas/${slug}`]));
}

export const DAY = 24 * 60 * 60 * 1000;

/** A parcel takes two to four days. */
export function deliveryWindow(dispatch: Date): { from: Date; to: Date } {
  return { from: new Date(dispatch.getTime() + 2 * DAY), to: new Date(dispatch.getTime() + 4 * DAY) };
}

/** The courier calls each day at 15:00 UTC. */
export function nextDispatch(now: Date): Date {
  const dispatch = new Date(now);
  dispatch.setUTCHours(now.getUTCHours() < 15 ? 15 : 24 + 15, 0, 0, 0);
  return dispatch;
}

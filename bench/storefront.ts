/** The measured page: 60 labels, 10 greetings, 10 plurals, 50 rows of a price and a date, and 50 sorted names. */

export const LOCALE = 'de-DE';
export const TIME_ZONE = 'Europe/Berlin';

export const REGIONS = (
  'AT AU BE BG BR CA CH CL CN CY CZ DE DK EE EG ES ET FI FR GB GR HR HU IE IN ' +
  'IS IT JP KE KR LT LU LV MA MT MX NL NO NZ OM PL PT RO SE SI SK TR UA US ZA'
).split(' ');

export interface PageData {
  user: string;
  count: number;
  rows: { price: number; date: Date }[];
  regions: string[];
}

/** How one library writes the page's calls. */
export interface Dialect {
  label(key: string): string;
  greeting(key: string): string;
  items(key: string): string;
  rows: string;
  regions: string;
}

export function numbered(stem: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => `${stem}${index}`);
}

/** `argument` is how the library writes the user's name, and `plural` gives its entries for one count. */
export function messages<Entry>(
  argument: string,
  plural: (key: string) => [string, Entry][],
): Record<string, string | Entry> {
  const names = new Intl.DisplayNames(LOCALE, { type: 'region' });
  return Object.fromEntries<string | Entry>([
    ...numbered('label', 60).map((key, index) => [key, `Beschriftung Nummer ${index} für diese Seite`] as const),
    ...numbered('greeting', 10).map((key, index) => [key, `Hallo ${argument}, das ist Hinweis ${index}`] as const),
    ...numbered('items', 10).flatMap(plural),
    ...REGIONS.map((code) => [`region${code}`, names.of(code)!] as const),
  ]);
}

export function template(dialect: Dialect): string {
  return [
    ...numbered('label', 60).map((key) => `<span>${dialect.label(key)}</span>`),
    ...numbered('greeting', 10).map((key) => `<p>${dialect.greeting(key)}</p>`),
    ...numbered('items', 10).map((key) => `<p>${dialect.items(key)}</p>`),
    dialect.rows,
    dialect.regions,
  ].join('\n');
}

export function rowLoop(price: string, date: string): string {
  return `{% for row in rows %}<tr><td>${price}</td><td>${date}</td></tr>{% endfor %}`;
}

/** No two pages have the same prices, dates or user. */
export function pageData(page: number): PageData {
  return {
    user: `Kundin ${page}`,
    count: 1 + (page % 7),
    rows: REGIONS.map((_, row) => ({
      price: ((page * 7919 + row * 104_729) % 2_000_000) / 100,
      date: new Date(1.7e12 + (page * 50 + row) * 730_000),
    })),
    regions: REGIONS.map((_, place) => `region${REGIONS[(place * 7 + page) % 50]}`),
  };
}

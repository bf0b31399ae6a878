/** CLDR 48's parent locales within one language and script: the parent's region, then its children's. */
const CHILDREN: Record<string, Record<string, string>> = {
  en: {
    '001':
      '150 AG AI AU BB BM BS BW BZ CC CK CM CX CY DG DM ER FJ FK FM GB GD GG GH GI GM GS GY HK ID IE IL IM IN IO JE ' +
      'JM KE KI KN KY LC LR LS MG MO MS MT MU MV MW MY NA NF NG NR NU NZ PG PK PN PW RW SB SC SD SG SH SL SS SX SZ ' +
      'TC TK TO TT TV TZ UG VC VG VU WS ZA ZM ZW',
    '150': 'AT BE CH CZ DE DK EE ES FI FR GE HU IT LT LV NL NO PL PT RO SE SI SK UA',
  },
  es: { '419': 'AR BO BR BZ CL CO CR CU DO EC GT HN JP MX NI PA PE PR PY SV US UY VE' },
  pt: { PT: 'AO CH CV FR GQ GW LU MO MZ ST TL' },
  zh: { HK: 'MO' },
};

const PARENTS = new Map(
  Object.entries(CHILDREN).flatMap(([language, parents]) =>
    Object.entries(parents).flatMap(([parent, children]) =>
      children.split(' ').map((child) => [`${language}-${child}`, parent] as const),
    ),
  ),
);

/** The regions whose text a region inherits, nearest first: `150` and `001` for English in Austria. */
export function parentRegions(language: string, region: string | undefined): string[] {
  const parent = PARENTS.get(`${language}-${region}`);
  return parent === undefined ? [] : [parent, ...parentRegions(language, parent)];
}

const AMERICAS = `419 CA ${CHILDREN.es!['419']}`;
/** CLDR's language matching splits these languages in two: the regions here, and all others. */
const FAMILIES = new Map(
  Object.entries({
    en: 'AS CA GU MH MP PH PR UM US VI',
    es: AMERICAS,
    pt: AMERICAS,
    ar: 'DZ EH LY MA MR TN',
    zh: 'HK MO',
  }).map(([language, regions]) => [language, regions.split(' ')]),
);
/** CLDR's paradigm locales, beside each language's likeliest. */
const LEADERS = ['en-GB', 'es-419', 'pt-PT'];

export function isInRegionalFamily(language: string, region = ''): boolean {
  return FAMILIES.get(language)?.includes(region) ?? false;
}

export function leadsItsFamily({ name }: { name: string }): boolean {
  return LEADERS.includes(name);
}

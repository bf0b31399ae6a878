import { BoundedCache } from '../common/bounded-cache';
import { lazy } from '../common/lazy';
import type { Locale } from './locale';

const RIGHT_TO_LEFT_SCRIPTS = new Set('Adlm Arab Aran Hebr Mand Mend Nkoo Rohg Samr Syrc Thaa Yezi'.split(' '));

/** From CLDR 48. Later versions of `Intl` no longer tell this. */
const FOUR_DAY_WEEK_REGIONS = new Set(
  'AD AT AX BE BG CH CZ DE DK EE ES FI FJ FO FR GB GF GG GI GP GR HU IE IM IS IT JE LI LT LU MC MQ NL NO PL PT RE RU SE SJ SK SM VA'.split(
    ' ',
  ),
);

export interface WeekRules {
  /** 1 is Monday and 7 is Sunday. */
  readonly firstDay: number;
  /** How many days a year's or a month's first week must have. */
  readonly minimalDays: number;
}

/** Node 20 has the property, and later versions the method. */
interface WeekInfoSource {
  weekInfo?: { firstDay: number };
  getWeekInfo?(): { firstDay: number };
}

/** Languages in the Latin script with letters that Windows-1252 lacks. */
const BEYOND_WINDOWS_1252 = new Set(
  'az bs cs cy dsb eo ha hr hsb hu ig ku lt lv mi mt pl ro se sk sl sr tk tr vi yo'.split(' '),
);

const englishNames = lazy(() => new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }));
const likeliestRegions = new BoundedCache<string, string | null>(500);
const ownNames = new BoundedCache<string, string>(500);

export function directionOf(locale: Locale): 'ltr' | 'rtl' {
  return RIGHT_TO_LEFT_SCRIPTS.has(locale.script) ? 'rtl' : 'ltr';
}

/** Where the language is most likely written in this script, whatever region the locale names. */
export function likeliestRegion({ language, script }: Locale): string | undefined {
  const tag = script ? `${language}-${script}` : language;
  return likeliestRegions.getOrCreate(tag, () => new Intl.Locale(tag).maximize().region ?? null) ?? undefined;
}

export function weekRules(locale: Locale): WeekRules {
  const source = new Intl.Locale(locale.intl[0]!) as WeekInfoSource;
  return {
    firstDay: (source.getWeekInfo?.() ?? source.weekInfo)?.firstDay ?? 1,
    minimalDays: FOUR_DAY_WEEK_REGIONS.has(locale.region ?? likeliestRegion(locale) ?? '') ? 4 : 1,
  };
}

export function intlKnows(locale: Locale): boolean {
  return Intl.NumberFormat.supportedLocalesOf(locale.intl[0]).length > 0;
}

/** Tells `de_CH` from `ui` or `de_backup`: many words are well-formed tags. */
export function isRealLocale(locale: Locale): boolean {
  // The first use of Intl's names takes milliseconds, and most files are named for a language that it formats.
  if (locale.name === locale.language && intlKnows(locale)) return true;
  // After a region, Java applications name variants of their own.
  const tag = locale.region ? new Intl.Locale(locale.intl[0]!).baseName : locale.name;
  try {
    return englishNames().of(tag) !== undefined;
  } catch {
    return false;
  }
}

/** The language's name in itself, capitalized as in a menu. */
export function ownName(locale: Locale): string {
  return ownNames.getOrCreate(locale.name, () => {
    const names = new Intl.DisplayNames(locale.intl, { type: 'language', languageDisplay: 'standard' });
    const name = names.of(new Intl.Locale(locale.intl[0]!).baseName) ?? locale.name;
    // Georgian has capitals in Unicode, but does not start words with them.
    const capitalized = name.replace(/^(?!\p{Script=Georgian})./u, (first) => first.toLocaleUpperCase(locale.intl));
    return [capitalized, ...locale.variants].join(' ');
  });
}

export function fitsWindows1252({ language, script }: Locale): boolean {
  return script === 'Latn' && !BEYOND_WINDOWS_1252.has(language);
}

export function colonOf({ language }: Locale): string {
  if (language === 'fr') return '\u00A0:';
  return language === 'zh' || language === 'ja' || language === 'yue' ? '：' : ':';
}

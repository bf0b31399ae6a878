import { intlObject } from './intl-objects';
import type { Locale } from './locale';

export const NAME_TYPES = ['region', 'language', 'currency', 'script'] as const;
/** What kind of code `displayName` is given. */
export type NameType = (typeof NAME_TYPES)[number];

/** Codes come in any letter case, and `Intl` knows a region only in capitals. */
const SPELLINGS: Record<NameType, (code: string) => string> = {
  region: (code) => code.toUpperCase(),
  currency: (code) => code.toUpperCase(),
  script: (code) => code.charAt(0).toUpperCase() + code.slice(1).toLowerCase(),
  language: (code) => code.replaceAll('_', '-'),
};

/** A code that is unknown or malformed is its own name. */
export function displayName(code: string, type: NameType, locale: Locale): string {
  const names = intlObject(Intl.DisplayNames, locale, { type, fallback: 'none' });
  try {
    return names.of(SPELLINGS[type](code.trim())) ?? code;
  } catch (error) {
    if ((error as Error).name !== 'RangeError') throw error;
    return code;
  }
}

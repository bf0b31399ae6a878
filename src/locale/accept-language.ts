import { parse } from 'accept-language-parser';
import { LIMITS } from '../common/limits';
import { type Locale, parseLocaleName } from './locale';

const RANGE = /^([a-z][a-z\d_-]*)(?:[ \t]*;[ \t]*q[ \t]*=[ \t]*(0(?:\.\d*)?|1(?:\.0*)?))?$/i;

/** The part of the header that counts. A range that the limit cuts is dropped, or `fil` could become `fi`. */
export function limitHeader(header: string): string {
  if (header.length <= LIMITS.headerLength) return header;
  return header.slice(0, Math.max(0, header.lastIndexOf(',', LIMITS.headerLength)));
}

/** The acceptable locales, best first. Malformed ranges are skipped. */
export function parseAcceptLanguage(header: string): Locale[] {
  return limitHeader(header)
    .split(',', LIMITS.headerRanges)
    .flatMap((item) => {
      const [, range = '', weight = '1'] = RANGE.exec(item.trim()) ?? [];
      const locale = parseLocaleName(range);
      // The parser misreads spaces, variants and extensions, so it is given only a checked item without them.
      const quality = locale && parse(`${locale.language};q=${weight}`)[0]?.quality;
      return locale && quality ? [{ locale, quality }] : [];
    })
    .sort((one, other) => other.quality - one.quality)
    .map(({ locale }) => locale);
}

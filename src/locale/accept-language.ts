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
  const ranges = limitHeader(header)
    .split(',', LIMITS.headerRanges)
    .flatMap((item) => {
      const [, range = '', weight = '1'] = RANGE.exec(item.trim()) ?? [];
      const locale = parseLocaleName(range);
      return locale ? { locale, weight: weight.replace(/\.$/, '') } : [];
    });
  // The parser misreads spaces and tags of more than three parts. So in the header that it gets, each range is `x-` and its
  // index, which comes back as the region.
  const cleaned = ranges.map(({ weight }, index) => `x-${index};q=${weight}`).join(',');
  return parse(cleaned)
    .filter(({ quality }) => quality > 0)
    .map(({ region }) => ranges[Number(region)]!.locale);
}

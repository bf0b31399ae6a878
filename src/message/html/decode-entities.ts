import { decodeHTML, DecodingMode } from 'entities/decode';

const LONG_NUMBER = /(&#x?)((?<=#)\d{9,}|(?<=x)[\da-f]{9,})(;?)/gi;
/** Eight digits without leading zeros are already past the last code point. */
const TELLING_DIGITS = 8;

/** Only references that end in a semicolon, as the bundles' own must. */
export function decodeEntities(html: string): string {
  return decode(html, 'Strict');
}

/** As a browser reads an element's text, where a semicolon may be missing. */
export function decodeAsText(html: string): string {
  return decode(html, 'Legacy');
}

/** As a browser reads an attribute's value. */
export function decodeAsAttribute(html: string): string {
  return decode(html, 'Attribute');
}

/** `entities` throws for a number of some 300 digits, so it is given a short one with the same meaning. */
function decode(html: string, mode: 'Strict' | 'Legacy' | 'Attribute'): string {
  if (!html.includes('&')) return html;
  const shortened = html.replace(LONG_NUMBER, (reference, start: string, digits: string, end: string) =>
    end === '' && mode === 'Strict' ? reference : start + digits.replace(/^0+(?=.)/, '').slice(0, TELLING_DIGITS) + end,
  );
  return decodeHTML(shortened, DecodingMode[mode]);
}

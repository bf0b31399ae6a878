// A handoff records each translation as it left, so that `handback` can tell what the translator has changed. The record
// is one word of ASCII. So no spreadsheet takes it for a number, no code page damages it, and a translator's "replace all"
// does not change it along with the translation.

import { createHash } from 'node:crypto';
import { bundleId } from '../bundle/bundle-name';
import { type Locale, parseLocale, sameLanguage } from '../locale/locale';
import { withPlainLineEnds } from '../review/draft';
import type { ReturnedUnit, Unit } from './exchange';

/** A unit as it was handed off. */
export interface HandoffRecord {
  readonly target: string;
  /** Whether this was its source text, apart from line ends and the spaces around it. */
  hadSource(text: string): boolean;
}

const VERSION = 'v1';
const RECORD = /^(v1\.([\w-]+)\.(\w+)\.([\w-]+))\.(\w{10})$/;

/** The language that a record was made for. Returns undefined if the text is no record. */
export function languageOfRecord(text: string): Locale | undefined {
  return parseLocale(RECORD.exec(text)?.[2] ?? '');
}

/** Gives `v1.LANGUAGE.SOURCE.TARGET.CHECK`: a digest of the source text, the translation in Base64, and a digest of all that with the key. */
export function writeRecord(unit: Unit, language: Locale): string {
  // JSON also holds half of a surrogate pair, which UTF-8 cannot.
  const target = Buffer.from(JSON.stringify(unit.target)).toString('base64url');
  const content = `${VERSION}.${language.name}.${sourceDigest(unit.source)}.${target}`;
  return `${content}.${checkDigest(unit, content)}`;
}

/** Returns undefined if the unit has no record, and `'damaged'` if the record was edited or belongs to another key. */
export function readRecord(unit: ReturnedUnit, language: Locale): HandoffRecord | 'damaged' | undefined {
  const written = unit.record.trim();
  // A translator may have added a column for another language, of which the record says nothing.
  if (written === '' || !sameLanguage(languageOfRecord(written) ?? language, language)) return undefined;
  const [, content, , source, target = '', check] = RECORD.exec(written) ?? [];
  if (content === undefined || check !== checkDigest(unit, content)) return 'damaged';
  return {
    target: String(JSON.parse(Buffer.from(target, 'base64url').toString())),
    hadSource: (text) => sourceDigest(text) === source,
  };
}

function sourceDigest(text: string): string {
  return digest(withPlainLineEnds(text).normalize().trim());
}

function checkDigest({ basename, id }: Unit, content: string): string {
  return digest(JSON.stringify([bundleId(basename), id.normalize().trim(), content]));
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 10);
}

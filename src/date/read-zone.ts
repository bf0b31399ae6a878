import { BoundedCache } from '../common/bounded-cache';
import { type Locale, requireLocale } from '../locale/locale';
import { foldTypedWords } from '../locale/typed-text';
import { DAY, epochDayOf, HOUR, MINUTE } from './calendar';
import { zoneName } from './date-names';
import { JAVA_SHORT_IDS, requireTimeZone, type TimeZone } from './time-zone';

export interface WrittenZone {
  /** How many characters name it. */
  readonly length: number;
  /** Its offset from UTC when its clocks show `wall`. */
  offsetAt(wall: number): number;
}

interface NamedOffset {
  readonly name: string;
  readonly zone: TimeZone;
  readonly offset: number;
  readonly nameAt: (instant: number) => string;
}

const GMT_OFFSET = /^(?:gmt|utc)([+-])(\d{1,2})(?::?([0-5]\d))?/;
const BARE_OFFSET = /^([+-])(\d\d)(?::?([0-5]\d))?/;
const NO_OFFSET = /^(?:gmt|utc|z)(?!\p{L})/u;
/** The zones whose names are understood beside the page's own. */
const WELL_KNOWN_ZONES = [
  ...['UTC', 'America/New_York', 'America/Denver', 'America/Halifax', 'Europe/London', 'Europe/Lisbon'],
  ...['Europe/Athens', 'Europe/Moscow', ...JAVA_SHORT_IDS.values()],
];
/** `Intl` abbreviates only the zones that a locale's readers know, while Java writes PST and CET everywhere. */
const ABBREVIATING_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-CA', 'en-IN', 'ja', 'pt-BR'];

const namesByZone = new BoundedCache<string, NamedOffset[]>(100);
const wellKnownNames = new BoundedCache<string, NamedOffset[]>(20);

/** Reads an offset or a zone's name at the start of a folded text. */
export function readZone(text: string, locale: Locale, pageZone: TimeZone): WrittenZone | undefined {
  const offset = readOffset(text);
  // Zones were renamed over the years, and the text's year may come only after the name.
  const own = namesByZone.getOrCreate(`${locale.tag} ${pageZone.id}`, () =>
    namesOf([pageZone], locale, seasonsSince(1970)),
  );
  const named = readName(text, own);
  if (named && named.length > (offset?.length ?? 0)) return named;
  if (offset) return offset;
  const others = wellKnownNames.getOrCreate(locale.tag, () =>
    namesOf(WELL_KNOWN_ZONES.map(requireTimeZone), locale, seasonsSince(new Date().getUTCFullYear())),
  );
  return readName(text, others);
}

/** A day in each quarter of each year up to this one, latest first. */
function seasonsSince(year: number): number[] {
  const quarters = 4 * (new Date().getUTCFullYear() - year + 1);
  return Array.from({ length: quarters }, (_, quarter) => epochDayOf(year, 1 + 3 * quarter, 15)).reverse();
}

function readOffset(text: string): WrittenZone | undefined {
  const [written, sign, hours = 0, minutes = 0] =
    GMT_OFFSET.exec(text) ?? BARE_OFFSET.exec(text) ?? NO_OFFSET.exec(text) ?? [];
  if (written === undefined || Number(hours) > 23) return undefined;
  const offset = (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
  return { length: written.length, offsetAt: () => offset };
}

function namesOf(zones: readonly TimeZone[], locale: Locale, days: readonly number[]): NamedOffset[] {
  const forms = [
    [locale, 'long'] as const,
    [locale, 'short'] as const,
    ...ABBREVIATING_LOCALES.map((tag) => [requireLocale(tag), 'short'] as const),
  ];
  const names = new Map<string, NamedOffset>();
  for (const [language, width] of forms) {
    for (const zone of zones) {
      const nameAt = (instant: number): string => foldTypedWords(zoneName(zone, instant, language, width)).trim();
      for (const instant of days.map((day) => day * DAY)) {
        const name = nameAt(instant);
        if (!names.has(name)) names.set(name, { name, zone, offset: zone.offsetAt(instant), nameAt });
      }
    }
  }
  // Longest first, so that a name is not taken for its own beginning.
  return [...names.values()].sort((one, other) => other.name.length - one.name.length);
}

function readName(text: string, names: readonly NamedOffset[]): WrittenZone | undefined {
  const found = names.find(({ name }) => text.startsWith(name));
  if (!found) return undefined;
  const { name, zone, nameAt } = found;
  return {
    length: name.length,
    offsetAt(wall) {
      // One name has stood for several offsets over the years. Out of its season, it has its usual one.
      const nearby = [zone.offsetAt(wall + DAY), zone.offsetAt(wall - DAY)];
      const inForce = (offset: number): boolean =>
        zone.offsetAt(wall - offset) === offset && nameAt(wall - offset) === name;
      return nearby.find(inForce) ?? found.offset;
    },
  };
}

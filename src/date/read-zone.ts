import { BoundedCache } from '../common/bounded-cache';
import { type Locale, requireLocale } from '../locale/locale';
import { foldTypedWords } from '../locale/typed-text';
import { DAY, epochDayOf, HOUR, MINUTE } from './calendar';
import type { Field } from './date-fields';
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

const wellKnownNames = new BoundedCache<string, NamedOffset[]>(20);

/** Reads an offset or a zone's name at the start of a folded text. `fields` is what was read of the date so far. */
export function readZone(
  text: string,
  locale: Locale,
  pageZone: TimeZone,
  fields: ReadonlyMap<Field, number>,
): WrittenZone | undefined {
  const thisYear = new Date().getUTCFullYear();
  const year = fields.get('year') ?? thisYear;
  // Zones were renamed over the years, and two digits may stand for a year of either century.
  const years = [...(year < 100 ? [2000 + year, 1900 + year] : [Math.min(year, 9999)]), thisYear];
  const days = years.flatMap((each) => [
    epochDayOf(each, Math.min(fields.get('month') ?? 1, 12), Math.min(fields.get('day') ?? 1, 31)),
    ...seasons(each),
  ]);
  const offset = readOffset(text);
  const own = readName(text, namesOf([pageZone], locale, days));
  if (own && own.length > (offset?.length ?? 0)) return own;
  if (offset) return offset;
  const others = wellKnownNames.getOrCreate(locale.tag, () =>
    namesOf(WELL_KNOWN_ZONES.map(requireTimeZone), locale, seasons(thisYear)),
  );
  return readName(text, others);
}

function seasons(year: number): number[] {
  return [epochDayOf(year, 1, 15), epochDayOf(year, 7, 15)];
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
  return forms.flatMap(([language, width]) =>
    zones.flatMap((zone) => {
      const nameAt = (instant: number): string => foldTypedWords(zoneName(zone, instant, language, width)).trim();
      return days.map((day) => ({ name: nameAt(day * DAY), zone, offset: zone.offsetAt(day * DAY), nameAt }));
    }),
  );
}

function readName(text: string, names: readonly NamedOffset[]): WrittenZone | undefined {
  const [found] = names
    .filter(({ name }) => name !== '' && text.startsWith(name))
    .sort((one, other) => other.name.length - one.name.length);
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

import { type Attributes, checkNames, invalidOption, isEmpty, readBoolean, readText } from '../common/attributes';
import { FmtError, stringOf } from '../common/fmt-error';
import type { Engine } from '../catalog/engine';
import { DateSpec } from '../date/date-spec';
import { momentOf } from '../date/moment';
import { parseDate } from '../date/parse-date';
import { requireTimeZone, type TimeZone } from '../date/time-zone';
import { type Locale, requireLocale } from '../locale/locale';
import { formatNumber } from '../number/number-format';
import { NumberSpec } from '../number/number-spec';
import { parseDecimal, toNumber } from '../number/parse-number';
import type { ContextState } from './context-state';

const DATE_ATTRIBUTES = ['type', 'dateStyle', 'timeStyle', 'pattern', 'timeZone'] as const;

/** What the tags, the filters and the context's methods of these names all take. */
export const VALUE_ATTRIBUTES = {
  formatNumber: [
    ...['type', 'pattern', 'currencyCode', 'currencySymbol', 'groupingUsed', 'locale'],
    ...['minIntegerDigits', 'maxIntegerDigits', 'minFractionDigits', 'maxFractionDigits'],
  ],
  parseNumber: ['type', 'pattern', 'parseLocale', 'integerOnly', 'exact', 'default'],
  formatDate: [...DATE_ATTRIBUTES, 'locale'],
  parseDate: [...DATE_ATTRIBUTES, 'parseLocale', 'default'],
} as const satisfies Record<string, readonly string[]>;

export type ValueOperation = keyof typeof VALUE_ATTRIBUTES;

/** An operation whose attributes are read and checked. */
export type Prepared = (value: unknown, state: ContextState) => unknown;

interface Recent {
  readonly names: readonly string[];
  readonly values: readonly unknown[];
  readonly prepared: Prepared;
}

const RECENT_PER_OPERATION = 8;
const byEngine = new WeakMap<Engine, ValueFormats>();

/** Formats and parses numbers and dates by a tag's attributes. */
export class ValueFormats {
  private readonly recent: Record<ValueOperation, Recent[]> = {
    formatNumber: [],
    parseNumber: [],
    formatDate: [],
    parseDate: [],
  };

  constructor(private readonly currency: string | undefined) {}

  static of(engine: Engine): ValueFormats {
    if (!byEngine.has(engine)) byEngine.set(engine, new ValueFormats(engine.settings.currency));
    return byEngine.get(engine)!;
  }

  /** For attributes that are new objects each time. A page uses few, and comparing them is cheaper than reading them. */
  recall(operation: ValueOperation, attributes: Attributes): Prepared {
    const names = Object.keys(attributes);
    const recent = this.recent[operation];
    const isSame = (each: Recent): boolean =>
      each.names.length === names.length &&
      each.names.every((name, index) => name === names[index] && attributes[name] === each.values[index]);
    const known = recent.find(isSame);
    if (known) return known.prepared;
    const prepared = this.prepare(operation, attributes);
    const values = Object.values(attributes);
    // An object may change while it stays the same object.
    if (values.every((value) => typeof value !== 'object' || value === null)) {
      recent.unshift({ names, values, prepared });
      recent.length = Math.min(recent.length, RECENT_PER_OPERATION);
    }
    return prepared;
  }

  prepare(operation: ValueOperation, attributes: Attributes): Prepared {
    checkNames(attributes, VALUE_ATTRIBUTES[operation], 'attribute');
    return this[operation](attributes);
  }

  private formatNumber(attributes: Attributes): Prepared {
    const spec = new NumberSpec(attributes, this.currency);
    const ownLocale = readLocale(attributes, 'locale');
    return (value, state) => {
      if (isEmpty(value)) return '';
      const locale = ownLocale ?? state.locale;
      if (spec.guessesCurrency) state.reportGuessedCurrency(locale);
      return formatNumber(spec.in(locale), value);
    };
  }

  private formatDate(attributes: Attributes): Prepared {
    const spec = new DateSpec(attributes);
    const locale = readLocale(attributes, 'locale');
    const zone = readZone(attributes);
    return (value, state) =>
      isEmpty(value) ? '' : spec.in(locale ?? state.locale).format(momentOf(value, zone ?? state.zone));
  }

  private parseNumber(attributes: Attributes): Prepared {
    const spec = new NumberSpec(attributes, this.currency);
    const locale = readLocale(attributes, 'parseLocale');
    const integerOnly = readBoolean(attributes, 'integerOnly') ?? false;
    const exact = readBoolean(attributes, 'exact') ?? false;
    return parser(attributes.default, (text, state) => {
      const decimal = parseDecimal(spec.in(locale ?? state.locale), text, integerOnly);
      return exact ? decimal : toNumber(decimal, text);
    });
  }

  private parseDate(attributes: Attributes): Prepared {
    const spec = new DateSpec(attributes);
    const locale = readLocale(attributes, 'parseLocale');
    const zone = readZone(attributes);
    return parser(attributes.default, (text, state) =>
      parseDate(spec.in(locale ?? state.locale), text, zone ?? state.zone),
    );
  }
}

/** `substitute` answers for bad input, but not for bad attributes, which fail before this. */
function parser(substitute: unknown, parse: (text: string, state: ContextState) => unknown): Prepared {
  return (value, state) => {
    const text = isEmpty(value) ? '' : stringOf(value);
    if (text.trim() === '') return substitute ?? null;
    try {
      if (Array.isArray(value)) throw invalidOption('the text to parse', value, 'one text');
      return parse(text, state);
    } catch (error) {
      if (substitute === undefined || !(error instanceof FmtError)) throw error;
      return substitute;
    }
  };
}

export function readLocale(attributes: Attributes, name: string): Locale | undefined {
  const text = readText(attributes, name);
  return text === undefined ? undefined : requireLocale(text, name);
}

function readZone(attributes: Attributes): TimeZone | undefined {
  const text = readText(attributes, 'timeZone');
  return text === undefined ? undefined : requireTimeZone(text);
}

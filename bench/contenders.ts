import MessageFormat from '@messageformat/core';
import { createFmt, type Fmt, memorySource } from 'fmt-tags';
import { I18n } from 'i18n';
import { createInstance } from 'i18next';
import { IntlMessageFormat } from 'intl-messageformat';
import { Environment, type LoaderSource } from 'nunjucks';
import { type Dialect, LOCALE, messages, numbered, type PageData, rowLoop, template, TIME_ZONE } from './storefront';

export interface Contender {
  readonly name: string;
  /** Work that is not timed. Only the floor does any. */
  prepare?(data: PageData): object;
  render(variables: object): string;
}

type Translate = (key: string, values?: Record<string, string | number>) => string;

const ICU_MESSAGES = messages('{user}', (key) => [[key, '{count, plural, one {ein Artikel} other {# Artikel}}']]);
const prices = new Intl.NumberFormat(LOCALE, { style: 'currency', currency: 'EUR' });
const dates = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeStyle: 'short', timeZone: TIME_ZONE });
const collator = new Intl.Collator(LOCALE, { numeric: true });

const WITH_TAGS: Dialect = {
  label: (key) => `{% message "${key}" %}`,
  greeting: (key) => `{% message "${key}", user %}`,
  items: (key) => `{% message "${key}", count %}`,
  rows: rowLoop(
    '{% formatNumber row.price, type="currency", currencyCode="EUR" %}',
    `{% formatDate row.date, type="both", timeStyle="short", timeZone="${TIME_ZONE}" %}`,
  ),
  regions: '{% sortedForEach key in regions %}<option>{% message key %}</option>{% endsortedForEach %}',
};

const WITH_FILTERS: Dialect = {
  label: (key) => `{{ "${key}" | message }}`,
  greeting: (key) => `{{ "${key}" | message(user) }}`,
  items: (key) => `{{ "${key}" | message(count) }}`,
  rows: rowLoop(
    '{{ row.price | formatNumber(type="currency", currencyCode="EUR") }}',
    `{{ row.date | formatDate(type="both", timeStyle="short", timeZone="${TIME_ZONE}") }}`,
  ),
  regions: '{% for key in regions | sortByMessage %}<option>{{ key | message }}</option>{% endfor %}',
};

export function storefrontFmt(): Fmt {
  const texts = messages('{0}', (key) => [[key, '{0, plural, one {ein Artikel} other {# Artikel}}']]);
  return createFmt({ sources: [memorySource({ messages: { de: texts } })], fallbackLocale: 'de' });
}

/** Every contender's environment has the library installed, so that all get its quicker loops. */
export function storefrontEnvironment(fmt: Fmt, dialect = WITH_TAGS): Environment {
  const src = template(dialect);
  return fmt.install(new Environment({ getSource: (path: string): LoaderSource => ({ src, path, noCache: false }) }));
}

function fmtTags(name: string, dialect: Dialect): Contender {
  const fmt = storefrontFmt();
  const env = storefrontEnvironment(fmt, dialect);
  return { name, render: (data) => env.render('page', { ...data, fmt: fmt.context(LOCALE) }) };
}

/** A peer gets filters over `Intl` objects that are made once, and translates each name once to sort it. */
function peer(name: string, translate: Translate): Contender {
  const env = storefrontEnvironment(storefrontFmt(), {
    label: (key) => `{{ "${key}" | t }}`,
    greeting: (key) => `{{ "${key}" | t({ user: user }) }}`,
    items: (key) => `{{ "${key}" | t({ count: count }) }}`,
    rows: rowLoop('{{ row.price | price }}', '{{ row.date | date }}'),
    regions: '{% for name in regions | sortedNames %}<option>{{ name }}</option>{% endfor %}',
  });
  env.addFilter('t', translate);
  env.addFilter('price', (price: number) => prices.format(price));
  env.addFilter('date', (date: Date) => dates.format(date));
  env.addFilter('sortedNames', (keys: string[]) => sortedNames(keys, translate));
  return { name, render: (data) => env.render('page', data) };
}

function sortedNames(keys: string[], translate: Translate): string[] {
  return keys.map((key) => translate(key)).sort((one, other) => collator.compare(one, other));
}

function messageFormat(): Translate {
  const compiler = new MessageFormat(LOCALE);
  const compiled = new Map(Object.entries(ICU_MESSAGES).map(([key, text]) => [key, compiler.compile(text)]));
  return (key, values) => compiled.get(key)!(values);
}

function formatJs(): Translate {
  const compiled = new Map(
    Object.entries(ICU_MESSAGES).map(([key, text]) => [key, new IntlMessageFormat(text, LOCALE)]),
  );
  return (key, values) => compiled.get(key)!.format(values) as string;
}

function i18n(): Translate {
  const catalog = messages('%s', (key) => [[key, { one: 'ein Artikel', other: '%s Artikel' }]]);
  const instance = new I18n({ staticCatalog: { de: catalog }, defaultLocale: 'de' });
  return (key, values) => {
    if (!values) return instance.__(key);
    return values.count === undefined
      ? instance.__(key, String(values.user))
      : instance.__n({ singular: key, plural: key, locale: 'de' }, Number(values.count));
  };
}

function i18next(): Translate {
  const translation = messages('{{user}}', (key) => [
    [`${key}_one`, 'ein Artikel'],
    [`${key}_other`, '{{count}} Artikel'],
  ]);
  const instance = createInstance();
  void instance.init({
    lng: 'de',
    resources: { de: { translation } },
    initAsync: false,
    interpolation: { escapeValue: false },
  });
  const translate = instance.getFixedT('de');
  return (key, values) => (values ? translate(key, values) : translate(key));
}

/** Nunjucks alone, printing strings that were localized beforehand. */
function floor(): Contender {
  const translate = formatJs();
  const lookUp = (key: string): string => `{{ texts.${key} }}`;
  const env = storefrontEnvironment(storefrontFmt(), {
    label: lookUp,
    greeting: lookUp,
    items: lookUp,
    rows: rowLoop('{{ row.price }}', '{{ row.date }}'),
    regions: '{% for name in regions %}<option>{{ name }}</option>{% endfor %}',
  });
  const keys = [...numbered('label', 60), ...numbered('greeting', 10), ...numbered('items', 10)];
  return {
    name: 'the floor',
    prepare: ({ user, count, rows, regions }) => ({
      texts: Object.fromEntries(keys.map((key) => [key, translate(key, { user, count })])),
      rows: rows.map(({ price, date }) => ({ price: prices.format(price), date: dates.format(date) })),
      regions: sortedNames(regions, translate),
    }),
    render: (variables) => env.render('page', variables),
  };
}

/** The floor comes first, and then the peer that the others are measured against. */
export function contenders(): Contender[] {
  return [
    floor(),
    peer('@messageformat/core', messageFormat()),
    fmtTags('fmt-tags, tags', WITH_TAGS),
    fmtTags('fmt-tags, filters', WITH_FILTERS),
    peer('intl-messageformat', formatJs()),
    peer('i18n', i18n()),
    peer('i18next', i18next()),
  ];
}

import { createFmt, type Fmt, memorySource } from 'fmt-tags';
import { I18n } from 'i18n';
import { createInstance } from 'i18next';
import { IntlMessageFormat } from 'intl-messageformat';
import { Environment, type LoaderSource } from 'nunjucks';
import { LOCALE, messages, numbered, type PageData, rowLoop, template, TIME_ZONE } from './storefront';

export interface Contender {
  readonly name: string;
  readonly kind: 'floor' | 'ours' | 'peer' | 'reference';
  /** Work that is not timed. Only the floor does any. */
  prepare?(data: PageData): object;
  render(variables: object): string;
}

type Translate = (key: string, values?: Record<string, string | number>) => string;

const ICU_MESSAGES = messages('{user}', (key) => [[key, '{count, plural, one {ein Artikel} other {# Artikel}}']]);
const prices = new Intl.NumberFormat(LOCALE, { style: 'currency', currency: 'EUR' });
const dates = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeStyle: 'short', timeZone: TIME_ZONE });
const collator = new Intl.Collator(LOCALE, { numeric: true });

function environmentFor(source: string): Environment {
  return new Environment({ getSource: (path: string): LoaderSource => ({ src: source, path, noCache: false }) });
}

export function storefrontFmt(): Fmt {
  const texts = messages('{0}', (key) => [[key, '{0, plural, one {ein Artikel} other {# Artikel}}']]);
  return createFmt({ sources: [memorySource({ messages: { de: texts } })], fallbackLocale: 'de' });
}

export function storefrontEnvironment(fmt: Fmt): Environment {
  const source = template({
    label: (key) => `{% message "${key}" %}`,
    greeting: (key) => `{% message "${key}", user %}`,
    items: (key) => `{% message "${key}", count %}`,
    rows: rowLoop(
      '{% formatNumber row.price, type="currency", currencyCode="EUR" %}',
      `{% formatDate row.date, type="both", timeStyle="short", timeZone="${TIME_ZONE}" %}`,
    ),
    regions: '{% sortedForEach key in regions %}<option>{% message key %}</option>{% endsortedForEach %}',
  });
  return fmt.install(environmentFor(source));
}

function fmtTags(): Contender {
  const fmt = storefrontFmt();
  const env = storefrontEnvironment(fmt);
  return {
    name: 'fmt-tags',
    kind: 'ours',
    render: (data) => env.render('page', { ...data, fmt: fmt.context(LOCALE) }),
  };
}

/** A peer gets filters over `Intl` objects that are made once, and translates each name once to sort it. */
function peer(name: string, translate: Translate): Contender {
  const env = environmentFor(
    template({
      label: (key) => `{{ "${key}" | t }}`,
      greeting: (key) => `{{ "${key}" | t({ user: user }) }}`,
      items: (key) => `{{ "${key}" | t({ count: count }) }}`,
      rows: rowLoop('{{ row.price | price }}', '{{ row.date | date }}'),
      regions: '{% for name in regions | sortedNames %}<option>{{ name }}</option>{% endfor %}',
    }),
  );
  env.addFilter('t', translate);
  env.addFilter('price', (price: number) => prices.format(price));
  env.addFilter('date', (date: Date) => dates.format(date));
  env.addFilter('sortedNames', (keys: string[]) => sortedNames(keys, translate));
  return { name, kind: 'peer', render: (data) => env.render('page', data) };
}

function sortedNames(keys: string[], translate: Translate): string[] {
  return keys.map((key) => translate(key)).sort((one, other) => collator.compare(one, other));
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
function floor(isInstalled: boolean): Contender {
  const translate = formatJs();
  const lookUp = (key: string): string => `{{ texts.${key} }}`;
  const env = environmentFor(
    template({
      label: lookUp,
      greeting: lookUp,
      items: lookUp,
      rows: rowLoop('{{ row.price }}', '{{ row.date }}'),
      regions: '{% for name in regions %}<option>{{ name }}</option>{% endfor %}',
    }),
  );
  // This shows how much of the result is owed to the quicker loops that `install` brings.
  if (isInstalled) storefrontFmt().install(env);
  const keys = [...numbered('label', 60), ...numbered('greeting', 10), ...numbered('items', 10)];
  return {
    name: isInstalled ? 'floor, with our loops' : 'floor',
    kind: isInstalled ? 'reference' : 'floor',
    prepare: ({ user, count, rows, regions }) => ({
      texts: Object.fromEntries(keys.map((key) => [key, translate(key, { user, count })])),
      rows: rows.map(({ price, date }) => ({ price: prices.format(price), date: dates.format(date) })),
      regions: sortedNames(regions, translate),
    }),
    render: (variables) => env.render('page', variables),
  };
}

export function contenders(): Contender[] {
  return [
    floor(false),
    fmtTags(),
    peer('intl-messageformat', formatJs()),
    peer('i18n', i18n()),
    peer('i18next', i18next()),
    floor(true),
  ];
}

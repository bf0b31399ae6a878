import { strictEqual } from 'node:assert';
import { createFmt } from 'fmt-tags';
import { Environment, Template } from 'nunjucks';
import { inTurn, microseconds, report } from './measure';

interface Format {
  /** The tag, for the value `x`. */
  readonly tag: string;
  valueOf(this: void, index: number): unknown;
  method(this: void, value: never): string;
  /** The same words from an `Intl` object that is made once. */
  bare(this: void, value: never): string;
}

const VALUES_PER_ROUND = 500;
const DAY = 86_400_000;
const NOW = Date.UTC(2024, 5, 3, 12);

export function benchFormats(): void {
  const fmt = createFmt({ sources: [] });
  const german = fmt.context('de');
  const list = new Intl.ListFormat('de');
  const relative = new Intl.RelativeTimeFormat('de', { numeric: 'auto' });
  const unit = new Intl.NumberFormat('de', { style: 'unit', unit: 'kilogram' });
  const compact = new Intl.NumberFormat('de', { notation: 'compact' });
  const formats: Record<string, Format> = {
    lists: {
      tag: 'formatList x',
      valueOf: (index) => ['Tee', `Milch ${index}`, 'Zucker'],
      method: (value: string[]) => german.formatList(value),
      bare: (value: string[]) => list.format(value),
    },
    'relative times': {
      tag: 'formatRelativeTime x, now=now, unit="day"',
      valueOf: (index) => new Date(NOW + ((index % 200) - 100) * DAY),
      method: (value: Date) => german.formatRelativeTime(value, { now: NOW, unit: 'day' }),
      bare: (value: Date) => relative.format(Math.round((value.getTime() - NOW) / DAY), 'day'),
    },
    units: {
      tag: 'formatNumber x, unit="kilogram"',
      valueOf: (index) => index / 100,
      method: (value: number) => german.formatNumber(value, { unit: 'kilogram' }),
      bare: (value: number) => unit.format(value),
    },
    'compact numbers': {
      tag: 'formatNumber x, notation="compact"',
      valueOf: (index) => index * 12_346 + 1,
      method: (value: number) => german.formatNumber(value, { notation: 'compact' }),
      bare: (value: number) => compact.format(value),
    },
  };

  console.log('Formats, against an Intl object that is made once');
  for (const [name, { tag, valueOf, method, bare }] of Object.entries(formats)) {
    const env = fmt.install(new Environment()).addFilter('bare', bare);
    const data = {
      fmt: german,
      now: NOW,
      values: Array.from({ length: VALUES_PER_ROUND }, (_, index) => valueOf(index)),
    };
    const pages = [`{% ${tag} %}`, '{{ x | bare }}'].map(
      (body) => new Template(`{% for x in values %}${body}{% endfor %}`, env),
    );
    const works = [
      ...pages.map((page) => () => page.render(data)),
      ...[method, bare].map((format) => () => data.values.map((value) => format(value as never)).join('')),
    ];
    for (const work of works) strictEqual(work(), works[0]!());
    const [asTag, asFilter, asMethod, asCall] = inTurn(
      45,
      works.map((work) => () => microseconds(() => Buffer.byteLength(work()))),
    );
    report(`${name}, as a tag against a filter`, asTag! / asFilter!);
    report(`${name}, as a method against a call`, asMethod! / asCall!);
  }
}

import { BoundedCache } from '../common/bounded-cache';
import { FmtError, reasonOf } from '../common/fmt-error';
import type { Locale } from './locale';

export const WIDTHS = ['long', 'short', 'narrow'] as const;

const objects = new BoundedCache<string, object>(500);

/** One of `Intl`'s formatters. Making one costs as much as using it fifty times, so each is kept. */
export function intlObject<Options, Made extends object>(
  IntlClass: new (locales: string[], options: Options) => Made,
  locale: Locale,
  options: NoInfer<Options>,
): Made {
  return objects.getOrCreate(`${IntlClass.name} ${locale.tag} ${JSON.stringify(options)}`, () => {
    try {
      return new IntlClass(locale.intl, options);
    } catch (cause) {
      throw new FmtError('invalid-option', `Intl.${IntlClass.name} refuses its options: ${reasonOf(cause)}`, { cause });
    }
  }) as Made;
}

/** Remembers what was made for the last locale. A tag or a message keeps one of these, so that it builds no cache key as it renders. */
export function perLocale<Made>(make: (locale: Locale) => Made): (locale: Locale) => Made {
  let last: { tag: string; made: Made } | undefined;
  return (locale) => {
    if (last?.tag !== locale.tag) last = { tag: locale.tag, made: make(locale) };
    return last.made;
  };
}

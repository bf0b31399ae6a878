import type { Attributes } from '../common/attributes';
import { stringOf } from '../common/fmt-error';
import type { Translator } from '../context/translator';
import { parseLocale } from '../locale/locale';
import { directionOf } from '../locale/locale-facts';
import { type DropInState, TranslationCall } from './translation-call';
import type { TFunction, Translating } from './types';

/** i18next's functions, for whichever reader `current` gives when one is called. */
export function translating(shared: DropInState, current: () => Translator): Translating {
  const t = (keys: unknown, second?: unknown, third?: unknown): unknown => {
    const options = optionsOf(second, third);
    return new TranslationCall(shared, current(), options).translate(prefixed(keys, options?.keyPrefix));
  };
  return {
    t: t as TFunction,
    exists: (keys, options) => new TranslationCall(shared, current(), optionsOf(options)).exists(keys),
    getFixedT(lng, ns, keyPrefix) {
      const fixedT = (keys: unknown, second?: unknown, third?: unknown): unknown => {
        const own = optionsOf(second, third) ?? {};
        const languages = Array.isArray(lng) ? { lngs: own.lngs ?? lng } : { lng: own.lng || lng };
        return t(keys, { ...own, ...languages, ns: own.ns || ns, keyPrefix: own.keyPrefix ?? keyPrefix });
      };
      return fixedT as TFunction;
    },
    dir(lng) {
      const locale = lng ? parseLocale(lng) : current().state.languageOf();
      return locale ? directionOf(locale) : 'ltr';
    },
  };
}

/** A text in second place is the default, and the options may then follow it. */
function optionsOf(second: unknown, third?: unknown): Attributes | undefined {
  if (typeof second === 'object') return (second as Attributes | null) ?? undefined;
  if (typeof second !== 'string' && third === undefined) return undefined;
  return { ...(typeof second === 'string' && { defaultValue: second }), ...(typeof third === 'object' && third) };
}

function prefixed(keys: unknown, prefix: unknown): unknown {
  return prefix ? [keys].flat().map((key) => `${stringOf(prefix)}.${stringOf(key)}`) : keys;
}

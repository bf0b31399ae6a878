import type { RequestHandler } from 'express';
import { bundleId } from '../bundle/bundle-name';
import type { Engine } from '../catalog/engine';
import type { Snapshot } from '../catalog/snapshot';
import { FmtError } from '../common/fmt-error';
import { Context } from '../context/context';
import type { LocalizationContext } from '../context/localization-context';
import type { Translator } from '../context/translator';
import { parseLocale } from '../locale/locale';
import { type ResourceData, resourceDataOf } from './resources';
import { translating } from './translating';
import { languageOf, type DropInState } from './translation-call';
import type { RequestI18n } from './types';

export function i18nMiddleware(engine: Engine, shared: DropInState): RequestHandler {
  const stores = new WeakMap<Snapshot, ResourceData>();
  const store = {
    get data(): ResourceData {
      if (!stores.has(engine.snapshot)) stores.set(engine.snapshot, resourceDataOf(engine));
      return stores.get(engine.snapshot)!;
    },
  };
  return (req, res, next) => {
    const translator = Context.translatorOf(req.fmt);
    if (translator?.state.engine !== engine) {
      throw new FmtError(
        'invalid-option',
        'mount fmt.middleware(), which chooses the language, before i18next.middleware()',
      );
    }
    const i18n = requestI18n(shared, translator, req.fmt, store);
    Object.assign(req, { t: i18n.t, i18n });
    Object.assign(res.locals, { t: i18n.t, exists: i18n.exists, i18n });
    follow(req, 'language', () => i18n.language);
    // The application may have had a use of its own for these two names.
    if (!Object.hasOwn(req, 'lng')) follow(req, 'lng', () => i18n.language);
    if (!Object.hasOwn(req, 'languages')) follow(req, 'languages', () => i18n.languages);
    follow(res.locals, 'language', () => i18n.language);
    follow(res.locals, 'resolvedLanguage', () => i18n.resolvedLanguage);
    follow(res.locals, 'languageDir', () => i18n.dir());
    next();
  };
}

function requestI18n(
  shared: DropInState,
  translator: Translator,
  context: LocalizationContext,
  store: RequestI18n['store'],
): RequestI18n {
  const functions = translating(shared, () => translator);
  const getResourceBundle: RequestI18n['getResourceBundle'] = (lng, ns) => {
    const id = bundleId(ns || translator.catalog.basename);
    const namespaces = Object.entries(store.data[parseLocale(lng)?.name ?? ''] ?? {});
    return namespaces.find(([name]) => bundleId(name) === id)?.[1];
  };
  return {
    ...functions,
    store,
    get language() {
      return languageOf(translator);
    },
    set language(lng) {
      void this.changeLanguage(lng);
    },
    get languages() {
      const { catalog, state } = translator;
      const names = [...catalog.layers.map(({ language }) => language), state.engine.settings.fallbackLocale].map(
        ({ name }) => name,
      );
      return [...new Set([languageOf(translator), ...names])];
    },
    isInitialized: true,
    get resolvedLanguage() {
      return context.lang;
    },
    changeLanguage(lng, callback) {
      if (lng) context.setLocale(lng);
      callback?.(null, functions.t);
      return Promise.resolve(functions.t);
    },
    loadNamespaces(_ns, callback) {
      callback?.(null, functions.t);
      return Promise.resolve();
    },
    hasResourceBundle: (lng, ns) => getResourceBundle(lng, ns) !== undefined,
    getResourceBundle,
  };
}

/** A property that shows the language as it is now, until the application gives it a value of its own. */
function follow(target: object, name: string, get: () => unknown): void {
  Object.defineProperty(target, name, {
    configurable: true,
    enumerable: true,
    get,
    set: (value: unknown) => void Object.defineProperty(target, name, { value, writable: true }),
  });
}

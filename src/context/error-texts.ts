import { stringOf } from '../common/fmt-error';
import { LIMITS } from '../common/limits';
import { NO_ARGUMENTS } from '../message/message-arguments';
import { LocalizedError } from '../message/values/localized-error';
import type { Translator } from './translator';

interface ErrorLike {
  code?: unknown;
  name?: unknown;
  message?: unknown;
  cause?: unknown;
  errors?: unknown;
}

/** For visitors: never the error's own text. */
export function errorMessage(error: unknown, translator: Translator): string {
  return (
    localized(error, translator) ??
    lookUp(['error.unknown'], translator) ??
    translator.translate('error.unknown', NO_ARGUMENTS, 'raw')
  );
}

/** For logs: a text for the error and for each of its causes, depth first. */
export function errorChain(first: unknown, translator: Translator): string[] {
  const texts = new Set<string>();
  const seen = new Set<unknown>();
  const waiting = [first];
  while (waiting.length > 0 && seen.size < LIMITS.errorCauses) {
    const error = waiting.pop();
    if (error === undefined || error === null || seen.has(error)) continue;
    seen.add(error);
    const { message, cause, errors } = Object(error) as ErrorLike;
    const members: unknown[] = Array.isArray(errors) ? errors.slice(0, LIMITS.errorCauses) : [];
    // An AggregateError often has no text of its own, and then its members speak for it.
    const own = typeof message === 'string' && (message !== '' || members.length > 0) ? message : stringOf(error);
    texts.add(localized(error, translator) ?? own);
    waiting.push(cause, ...members.reverse());
  }
  texts.delete('');
  return [...texts];
}

function localized(error: unknown, translator: Translator): string | undefined {
  if (error instanceof LocalizedError) return translator.translate(error.localizableMessage, NO_ARGUMENTS, 'raw');
  const { code, name } = Object(error) as ErrorLike;
  const labels = [code, name].filter((label) => typeof label === 'string' || typeof label === 'number');
  return lookUp(
    labels.map((label) => `error.${label}`),
    translator,
  );
}

/** An error may be shown within any bundle, so the default one is asked too. */
function lookUp(keys: readonly string[], translator: Translator): string | undefined {
  const translators = [
    translator.with({ prefix: '' }),
    translator.with({ prefix: '', basename: translator.state.homeBasename }),
  ];
  for (const key of keys) {
    const owner = translators.find((each) => each.find(key));
    if (owner) return owner.translate(key, NO_ARGUMENTS, 'raw');
  }
  return undefined;
}

import { invalidOption } from '../common/attributes';
import { FmtError } from '../common/fmt-error';
import { splitBundleName } from './bundle-name';
import type { MessageSource, SourceBundle } from './message-source';

/**
 * Makes a source from the environment variables that start with a prefix. With the prefix `TEXT_`, the variable
 * `TEXT_messages_de__cart__title` sets the German text of `cart.title`. The first two underscores end the file's name,
 * and later pairs stand for dots.
 *
 * @example
 * createFmt({ sources: ['locales', envSource('TEXT_')] });
 * @throws FmtError if the prefix is empty.
 */
export function envSource(prefix: string): MessageSource {
  if (typeof prefix !== 'string' || prefix === '') throw invalidOption('the prefix', prefix, 'a text such as "TEXT_"');
  return {
    load: () =>
      Object.entries(process.env)
        .filter(([variable]) => variable.startsWith(prefix))
        .flatMap(([variable, text = '']) => readVariable(variable, prefix, text)),
  };
}

function readVariable(variable: string, prefix: string, text: string): SourceBundle[] {
  const [name = '', ...keyParts] = variable.slice(prefix.length).replace(/^_/, '').split('__');
  if (name === '' || keyParts.length === 0) {
    const reason = `the variable ${variable} names no bundle and key; write it like ${prefix}messages_de__cart__title`;
    throw new FmtError('invalid-option', reason, { input: variable });
  }
  const messages = [{ key: keyParts.join('.'), text, file: `$${variable}` }];
  return splitBundleName(name).map((split) => ({ ...split, messages }));
}

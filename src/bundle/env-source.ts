import { invalidOption } from '../common/attributes';
import { FmtError } from '../common/fmt-error';
import { splitBundleName } from './bundle-name';
import type { MessageSource, SourceBundle } from './message-source';

/**
 * With the prefix `TEXT_`, the variable `TEXT_messages_de__cart__title` sets `cart.title` as the file
 * `messages_de` would. Two underscores end the file's name, and after it stand for the dots that shells refuse.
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

import type * as Saxes from 'saxes';
import { quote } from '../../common/fmt-error';
import { lazy } from '../../common/lazy';
import { parseLocale } from '../../locale/locale';
import type { FileContent, SourceMessage } from '../message-source';
import { declaredCharset, decodeText, lineAt, malformed } from './decode-text';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- it is large, and few applications have XML
const saxes = lazy(() => require('saxes') as typeof Saxes);

/** The elements that each element may hold; `''` is the document. */
const CHILDREN = new Map([
  ['', ['properties', 'messages']],
  ['properties', ['entry', 'comment']],
  ['messages', ['message']],
  ['message', ['locale']],
  ['locale', ['entry']],
]);

/** Reads Java's XML properties, and the form with all languages in one file. The parser expands no declared entity. */
export function readXml(bytes: Buffer, file: string): FileContent {
  const text = decodeText(bytes, file, declaredCharset(bytes));
  const content = text.trimStart();
  const linesBefore = lineAt(text, text.length - content.length) - 1;
  const parser = new (saxes().SaxesParser)<{ xmlns: false }>({ xmlns: false });
  const line = (): number => linesBefore + parser.line;
  const refuse = (reason: string): never => {
    throw malformed(file, line(), reason);
  };

  const open: string[] = [];
  const byLocale = new Map<string, SourceMessage[]>();
  let messages: SourceMessage[] = [];
  let isMultilingual = false;
  let prefix = '';
  let entry = { key: '', text: '', file, line: 0 };

  function required({ name, attributes }: Saxes.SaxesTagPlain, attribute: string): string {
    return attributes[attribute] ?? refuse(`<${name}> has no ${attribute}`);
  }

  function localeOf({ attributes: { language, script, country, variant } }: Saxes.SaxesTagPlain): string {
    const tag = [language, script, country, variant].filter(Boolean).join('-');
    return tag === '' ? '' : (parseLocale(tag)?.name ?? refuse(`${quote(tag)} is not a language tag`));
  }

  function addText(piece: string): void {
    const element = open.at(-1);
    if (element === 'entry') entry.text += piece;
    else if (element !== 'comment' && piece.trim() !== '') refuse(`the text ${quote(piece.trim())} is in no <entry>`);
  }

  parser.on('opentag', (tag) => {
    const allowed = CHILDREN.get(open.at(-1) ?? '');
    if (!allowed) refuse(`<${tag.name}> is within a text; write markup as &lt;${tag.name}> or in a CDATA section`);
    else if (!allowed.includes(tag.name)) refuse(`<${tag.name}> stands where <${allowed.join('> or <')}> belongs`);
    open.push(tag.name);
    if (tag.name === 'messages') isMultilingual = true;
    if (tag.name === 'message') prefix = `${required(tag, 'id')}.`;
    if (tag.name === 'locale') byLocale.set(localeOf(tag), (messages = byLocale.get(localeOf(tag)) ?? []));
    if (tag.name === 'entry')
      messages.push((entry = { key: prefix + required(tag, 'key'), text: '', file, line: line() }));
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => refuse(`the XML is malformed: ${message.replace(/^\d+:\d+: /, '')}`));
  parser.write(content).close();
  return isMultilingual ? new Map(Array.from(byLocale, ([locale, own]) => [locale, { messages: own }])) : { messages };
}

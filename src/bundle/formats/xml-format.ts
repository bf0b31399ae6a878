import { quote } from '../../common/fmt-error';
import { parseLocale } from '../../locale/locale';
import type { FileContent, SourceMessage } from '../message-source';
import { malformed } from './decode-text';
import { parseXml, type XmlTag } from './parse-xml';

/** The elements that each element may hold; `''` is the document. */
const CHILDREN = new Map([
  ['', ['properties', 'messages']],
  ['properties', ['entry', 'comment']],
  ['messages', ['message']],
  ['message', ['locale']],
  ['locale', ['entry']],
]);

/** Reads Java's XML properties, and the form with all languages in one file. */
export function readXml(bytes: Buffer, file: string): FileContent {
  let line = 1;
  const refuse = (reason: string): never => {
    throw malformed(file, line, reason);
  };

  const open: string[] = [];
  const byLocale = new Map<string, SourceMessage[]>();
  let messages: SourceMessage[] = [];
  let isMultilingual = false;
  let prefix = '';
  let entry = { key: '', text: '', file, line: 0 };

  function required({ name, attributes }: XmlTag, attribute: string): string {
    return attributes[attribute] ?? refuse(`<${name}> has no ${attribute}`);
  }

  function localeOf({ attributes: { language, script, country, variant } }: XmlTag): string {
    const tag = [language, script, country, variant].filter(Boolean).join('-');
    return tag === '' ? '' : (parseLocale(tag)?.name ?? refuse(`${quote(tag)} is not a language tag`));
  }

  function addText(piece: string, at: number): void {
    line = at;
    const element = open.at(-1);
    if (element === 'entry') entry.text += piece;
    else if (element !== 'comment' && piece.trim() !== '') refuse(`the text ${quote(piece.trim())} is in no <entry>`);
  }

  function openTag(tag: XmlTag, at: number): void {
    line = at;
    const allowed = CHILDREN.get(open.at(-1) ?? '');
    if (!allowed) refuse(`<${tag.name}> is within a text; write markup as &lt;${tag.name}> or in a CDATA section`);
    else if (!allowed.includes(tag.name)) refuse(`<${tag.name}> stands where <${allowed.join('> or <')}> belongs`);
    open.push(tag.name);
    if (tag.name === 'messages') isMultilingual = true;
    if (tag.name === 'message') prefix = `${required(tag, 'id')}.`;
    if (tag.name === 'locale') byLocale.set(localeOf(tag), (messages = byLocale.get(localeOf(tag)) ?? []));
    if (tag.name === 'entry') messages.push((entry = { key: prefix + required(tag, 'key'), text: '', file, line }));
  }

  parseXml(bytes, file, { open: openTag, close: () => open.pop(), text: addText });
  return isMultilingual ? new Map(Array.from(byLocale, ([locale, own]) => [locale, { messages: own }])) : { messages };
}

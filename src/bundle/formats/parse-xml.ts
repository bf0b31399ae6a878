import type * as Saxes from 'saxes';
import { lazy } from '../../common/lazy';
import { declaredCharset, decodeText, lineAt, malformed } from './decode-text';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- it is large, and few applications have XML
const saxes = lazy(() => require('saxes') as typeof Saxes);

export interface XmlTag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
}

export interface XmlListener {
  open(tag: XmlTag, line: number): void;
  close(): void;
  text(piece: string, line: number): void;
}

/** Throws for a file that is not well formed. The parser expands no declared entity. */
export function parseXml(bytes: Buffer, file: string, listener: XmlListener): void {
  const text = decodeText(bytes, file, declaredCharset(bytes));
  const content = text.trimStart();
  const linesBefore = lineAt(text, text.length - content.length) - 1;
  const parser = new (saxes().SaxesParser)<{ xmlns: false }>({ xmlns: false });
  const line = (): number => linesBefore + parser.line;
  parser.on('opentag', (tag) => listener.open(tag, line()));
  parser.on('closetag', () => listener.close());
  for (const kind of ['text', 'cdata'] as const) parser.on(kind, (piece) => listener.text(piece, line()));
  parser.on('error', ({ message }) => {
    throw malformed(file, line(), `the XML is malformed: ${message.replace(/^\d+:\d+: /, '')}`);
  });
  parser.write(content).close();
}

/* eslint-disable @typescript-eslint/no-require-imports -- the large parsers are loaded with their first file */
import type { Locale } from '../../locale/locale';
import type { FileContent } from '../message-source';
import { decodeLoosely } from './decode-text';
import { readJson } from './json-format';
import { readProperties } from './properties-format';
import type * as Xml from './xml-format';
import type * as Yaml from './yaml-format';

export interface FileFormat {
  /** `language` is the one that the file's name gives. */
  read(bytes: Buffer, file: string, language: Locale): FileContent;
  /** Tells another program's file by its start. */
  isForeign?(start: Buffer): boolean;
}

const yaml: FileFormat = { read: (...args) => (require('./yaml-format') as typeof Yaml).readYaml(...args) };

const FORMATS: Record<string, FileFormat> = {
  properties: { read: readProperties },
  json: { read: readJson },
  xml: { read: (bytes, file) => (require('./xml-format') as typeof Xml).readXml(bytes, file), isForeign: isForeignXml },
  yaml,
  yml: yaml,
};

export const BUNDLE_FILE = new RegExp(`\\.(${Object.keys(FORMATS).join('|')})$`, 'i');
export const YAML_FILE = /\.ya?ml$/i;

export function formatOf(name: string): FileFormat {
  return FORMATS[BUNDLE_FILE.exec(name)![1]!.toLowerCase()]!;
}

/** Such a file need not be well-formed, so no parser is asked. */
function isForeignXml(start: Buffer): boolean {
  const text = decodeLoosely(start).replace(/<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)/g, '');
  const root = /<([^\s?!/>]+)/.exec(text)?.[1];
  return root !== undefined && root !== 'properties' && root !== 'messages';
}

import type { Locale } from '../../locale/locale';
import type { FileContent } from '../message-source';
import { decodeLoosely } from './decode-text';
import { readJson } from './json-format';
import { readProperties } from './properties-format';
import { readXml } from './xml-format';
import { readYaml } from './yaml-format';

export interface FileFormat {
  /** `language` is the one that the file's name gives. */
  read(bytes: Buffer, file: string, language: Locale): FileContent;
  /** Tells another program's file by its start. */
  isForeign?(start: Buffer, isNamedAsBundle: boolean): boolean;
}

const FORMATS: Record<string, FileFormat> = {
  properties: { read: (bytes, file) => ({ messages: readProperties(bytes, file) }) },
  json: { read: readJson, isForeign: isForeignJson },
  xml: { read: readXml, isForeign: isForeignXml },
  yaml: { read: readYaml },
  yml: { read: readYaml },
};

export const BUNDLE_FILE = new RegExp(`\\.(${Object.keys(FORMATS).join('|')})$`, 'i');
export const YAML_FILE = /\.ya?ml$/i;

export function formatOf(name: string): FileFormat {
  return FORMATS[BUNDLE_FILE.exec(name)![1]!.toLowerCase()]!;
}

/** A bundle is an object. Under a bundle's name, anything else is an error. */
function isForeignJson(start: Buffer, isNamedAsBundle: boolean): boolean {
  const first = decodeLoosely(start).replace(/^(?:[\s\x80-\xFF]|\/\/.*|\/\*[^]*?\*\/)*/, '')[0];
  return !isNamedAsBundle && first !== '{' && first !== '/';
}

/** Such a file need not be well-formed, so no parser is asked. */
function isForeignXml(start: Buffer): boolean {
  const text = decodeLoosely(start).replace(/<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)/g, '');
  const root = /<([^\s?!/>]+)/.exec(text)?.[1];
  return root !== undefined && root !== 'properties' && root !== 'messages';
}

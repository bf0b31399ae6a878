// Reads a YAML bundle into flat keys and texts. The `yaml` package only parses. This file walks the nodes itself,
// because it needs each text's line, wants `no` and `1.10` as they are written, and must limit how far aliases expand.

import type * as Yaml from 'yaml';
import type { Alias, ParsedNode, Scalar, YAMLMap } from 'yaml';
import { quote } from '../../common/fmt-error';
import { lazy } from '../../common/lazy';
import { LIMITS } from '../../common/limits';
import { type Locale, parseLocale, sameLanguage } from '../../locale/locale';
import { markEndOfList, type SourceMessage, type Texts } from '../message-source';
import { kindOf, Shape } from '../shape';
import { decodeText, malformed } from './decode-text';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- it is large, and few applications have YAML
const yaml = lazy(() => require('yaml') as typeof Yaml);

const MERGE_KEY = '<<';

/** Read like JSON, but every scalar is a text as written. */
export function readYaml(bytes: Buffer, file: string, language: Locale): Texts {
  return new YamlReader(decodeText(bytes, file), file).read(language);
}

export class YamlReader {
  private readonly messages: SourceMessage[] = [];
  private readonly shape = new Shape();
  private readonly lines = new (yaml().LineCounter)();
  private readonly targets = new Map<Alias, ParsedNode | undefined>();
  private aliasedValues = 0;
  private aliasedLength = 0;

  /** `onValue` hears of each value that stands in the file under its key, and did not come through an alias. */
  constructor(
    private readonly text: string,
    private readonly file: string,
    private readonly onValue?: (key: string, node: ParsedNode) => void,
  ) {}

  read(language: Locale): Required<Texts> {
    const top = this.parse();
    if (top) this.readValue('', withoutLanguageKey(top, language), 0, false);
    return { messages: this.messages, shape: this.shape };
  }

  private parse(): YAMLMap.Parsed | undefined {
    // The parser does not take a lone CR for the end of a line.
    const documents = yaml().parseAllDocuments(this.text.replace(/\r(?!\n)/g, '\n'), {
      schema: 'failsafe',
      uniqueKeys: false,
      prettyErrors: false,
      lineCounter: this.lines,
    });
    const [error] = documents.flatMap(({ errors }) => errors);
    if (error) this.refuse(error.pos[0], `the YAML is malformed: ${error.message}`);
    const [top, second] = documents.flatMap(({ contents }) => (contents && !isAbsent(contents) ? contents : []));
    if (second) this.refuse(second.range[0], 'a second document starts here, and a bundle has only one');
    if (!top) return undefined;
    if (!yaml().isMap(top)) return this.refuse(top.range[0], 'the file must hold a mapping of keys and texts');
    // The parser's own way to resolve an alias searches the whole document each time.
    const anchors = new Map<string, ParsedNode>();
    yaml().visit(top, {
      Alias: (_key, alias) => void this.targets.set(alias, anchors.get(alias.source)),
      Value: (_key, node) => void (node.anchor !== undefined && anchors.set(node.anchor, node as ParsedNode)),
    });
    return top;
  }

  private readValue(key: string, node: ParsedNode | null, depth: number, isAliased: boolean): void {
    if (!node) return;
    if (depth > LIMITS.nesting + 1)
      this.refuse(node.range[0], `the values are nested deeper than the limit of ${LIMITS.nesting} levels`);
    if (isAliased) this.countAliased(key, node);
    else this.onValue?.(key, node);
    const prefix = depth === 0 ? '' : `${key}.`;
    if (yaml().isAlias(node)) {
      this.readValue(key, this.targetOf(node), depth, true);
    } else if (yaml().isMap(node)) {
      const members = this.membersOf(node, 0);
      for (const [name, value, isMerged] of members)
        this.readValue(prefix + name, value, depth + 1, isAliased || isMerged);
      this.shape.addGroup(
        key,
        false,
        members.map(([name]) => name),
      );
    } else if (yaml().isSeq(node)) {
      node.items.forEach((item, index) => this.readValue(prefix + index, item, depth + 1, isAliased));
      markEndOfList(this.messages, prefix + (node.items.length - 1));
      this.shape.addGroup(key, true, Object.keys(node.items));
    } else {
      const kind = node.type === 'PLAIN' && !node.tag ? kindOf(node.source) : undefined;
      if (kind) this.shape.addKind(key, kind);
      if (!isAbsent(node))
        this.messages.push({ key, text: node.source, file: this.file, line: this.lines.linePos(node.range[0]).line });
    }
  }

  /** A mapping's own members, after those of `<<: *other` that it does not replace. */
  private membersOf(map: YAMLMap.Parsed, depth: number): [name: string, value: ParsedNode | null, isMerged: boolean][] {
    const own: [string, ParsedNode | null, boolean][] = [];
    const merged = new Map<string, ParsedNode | null>();
    for (const { key, value } of map.items) {
      // Unquoted, `{{name}}` and `{0}` are mappings.
      if (!yaml().isScalar(key) || (map.flow && !value))
        this.refuse(map.range[0], 'a text that starts with { must be in quotes');
      if (key.source !== MERGE_KEY || key.type !== 'PLAIN') own.push([key.source, value, false]);
      else
        for (const [name, inner] of this.mergedFrom(value, key, depth)) if (!merged.has(name)) merged.set(name, inner);
    }
    for (const [name] of own) merged.delete(name);
    return [
      ...Array.from(merged, ([name, value]): [string, ParsedNode | null, boolean] => [name, value, true]),
      ...own,
    ];
  }

  private mergedFrom(value: ParsedNode | null, key: Scalar.Parsed, depth: number): ReturnType<YamlReader['membersOf']> {
    return (yaml().isSeq(value) ? value.items : [value]).flatMap((item) => {
      const map = yaml().isAlias(item) ? this.targetOf(item) : item;
      if (!yaml().isMap(map) || depth >= LIMITS.nesting)
        this.refuse(key.range[0], `${MERGE_KEY} must name other mappings, at most ${LIMITS.nesting} levels deep`);
      for (let count = 0; count <= map.items.length; count++) this.countAliased('', map);
      return this.membersOf(map, depth + 1);
    });
  }

  private targetOf(alias: Alias.Parsed): ParsedNode {
    return (
      this.targets.get(alias) ??
      this.refuse(
        alias.range[0],
        `there is no anchor ${quote(alias.source)}; a text that starts with * must be in quotes`,
      )
    );
  }

  private countAliased(key: string, node: ParsedNode): void {
    this.aliasedLength += key.length + (yaml().isScalar(node) ? node.source.length : 0);
    if (++this.aliasedValues <= LIMITS.aliasedValues && this.aliasedLength <= LIMITS.fileBytes) return;
    this.refuse(
      node.range[0],
      `its aliases expand past the limit of ${LIMITS.aliasedValues} values or ${LIMITS.fileBytes / 2 ** 20} MB`,
    );
  }

  private refuse(offset: number, reason: string): never {
    throw malformed(this.file, this.lines.linePos(offset).line, reason);
  }
}

/** What tools write for a text that is not there yet. `null` is not among them, since that is German for zero. */
function isAbsent(node: ParsedNode): boolean {
  return yaml().isScalar(node) && node.type === 'PLAIN' && (node.source === '' || node.source === '~');
}

/** Rails puts all of a file's keys under its language. */
function withoutLanguageKey(top: YAMLMap.Parsed, language: Locale): ParsedNode | null {
  const [only, ...more] = top.items;
  const named = only && more.length === 0 && yaml().isScalar(only.key) ? parseLocale(only.key.source) : undefined;
  const isOwn =
    named && sameLanguage(named, language) && (!only!.value || yaml().isMap(only!.value) || isAbsent(only!.value));
  return isOwn ? only!.value : top;
}

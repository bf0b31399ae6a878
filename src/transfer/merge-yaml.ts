import { isAlias, isMap, isScalar, parse, type ParsedNode, type YAMLMap } from 'yaml';
import { YamlReader } from '../bundle/formats/yaml-format';
import { type Merger, newMembers, type Splice, type TextFile, type Tree } from './edit-text';

export const mergeYaml: Merger = (file, texts) => {
  const nodes = new Map<string, ParsedNode>();
  new YamlReader(file.text, file.path, (key, node) => nodes.set(key.normalize(), node)).read(file.language);
  const isText = (key: string): boolean => key !== '' && (isScalar(nodes.get(key)) || isAlias(nodes.get(key)));
  const replaced = [...texts].flatMap(([key, text]) => (isText(key) ? replacement(file, nodes.get(key)!, text) : []));

  const maps = new Map([...nodes].flatMap(([key, node]) => (isMap(node) ? [[key, node] as const] : [])));
  const containers = new Map<string, YAMLMap.Parsed | undefined>([['', undefined], ...maps]);
  const taken = new Set([...nodes.keys()].filter((key) => key !== '' && !maps.has(key)));
  const added = newMembers(
    [...texts].filter(([key]) => !isText(key)),
    containers,
    taken,
  );
  // Where an inner and an outer mapping end on one line, the inner one's members must come first.
  const deepestFirst = [...added].sort(([one], [other]) => (other?.range[0] ?? 0) - (one?.range[0] ?? 0));
  return [...replaced, ...deepestFirst.map(([map, members]) => insertion(file, map, members, nodes.has('')))];
};

function replacement(file: TextFile, node: ParsedNode, text: string): Splice {
  const [start, end] = node.range;
  const written = file.text.slice(start, end).trimEnd();
  const style = isScalar(node) ? node.type : undefined;
  // A block's header may carry a comment.
  const comment = style?.startsWith('BLOCK') ? (/^[^\r\n#]*?([ \t]+#[^\r\n]*)/.exec(written)?.[1] ?? '') : '';
  const [before, after] = [
    /\s/.test(file.text[start - 1] ?? ' ') || written !== '' ? '' : ' ',
    file.text[end] === '#' && written === '' ? ' ' : '',
  ];
  return { start, end: start + written.length, text: before + scalarOf(text, file, style) + comment + after };
}

/** In the old text's style, where that means the same to every YAML reader. */
function scalarOf(text: string, { escape }: TextFile, style = 'PLAIN'): string {
  const doubleQuoted = escape(JSON.stringify(text));
  if (doubleQuoted.replaceAll('\\"', '"') !== `"${text}"`) return doubleQuoted;
  if (style === 'QUOTE_SINGLE') return `'${text.replaceAll("'", "''")}'`;
  const isPlain =
    style === 'PLAIN' && /^[\p{L}\p{N}][^#:,[\]{}]*(?<!\s)$/u.test(text) && parse(text, { version: '1.1' }) === text;
  return isPlain ? text : doubleQuoted;
}

/** After the mapping's last line, so that no comment comes to stand above another key. */
function insertion(file: TextFile, map: YAMLMap.Parsed | undefined, members: Tree, isUnderLanguage: boolean): Splice {
  const { text, lineEnd } = file;
  const step = /^ +(?=[^\s#-])/m.exec(text)?.[0] ?? '  ';
  const inline = (tree: Tree): string =>
    Array.from(
      tree,
      ([name, value]) =>
        `${scalarOf(name, file)}: ${typeof value === 'string' ? scalarOf(value, file) : `{ ${inline(value)} }`}`,
    ).join(', ');
  if (map?.flow)
    return {
      start: map.range[0] + 1,
      end: map.range[0] + 1,
      text: ` ${inline(members)}${map.items.length > 0 ? ',' : ' '}`,
    };

  const lines = (tree: Tree, indent: string): string[] =>
    [...tree].flatMap(([name, value]) =>
      typeof value === 'string'
        ? `${indent}${scalarOf(name, file)}: ${scalarOf(value, file)}`
        : [`${indent}${scalarOf(name, file)}:`, ...lines(value, indent + step)],
    );
  const column = map ? /[^\r\n]*$/.exec(text.slice(Math.max(0, map.range[0] - 1000), map.range[0]))![0].length : 0;
  const contentEnd = text.slice(0, map?.range[1]).trimEnd().length;
  const at = contentEnd + /^[^\r\n]*/.exec(text.slice(contentEnd))![0].length;
  const added = lines(members, map ? ' '.repeat(column) : isUnderLanguage ? step : '').join(lineEnd);
  return { start: at, end: at, text: at === 0 ? added + lineEnd : lineEnd + added };
}

import { JsonReader, type JsonSpan } from '../bundle/formats/json-format';
import { indentAt, type Merger, newMembers, type Splice, type TextFile, type Tree } from './edit-text';

export const mergeJson: Merger = (file, texts) => {
  const scalars = new Map<string, JsonSpan>();
  const containers = new Map<string, JsonSpan>();
  new JsonReader(file.text, file.path, (span) =>
    (span.kind === 'scalar' ? scalars : containers).set(span.key.normalize(), span),
  ).read();
  const replaced = [...texts].flatMap(([key, text]): Splice[] => {
    const span = scalars.get(key);
    // A number stays one, since other programs may read the file too.
    const isNumber = span && /^-?\d/.test(file.text.slice(span.start)) && /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(text);
    return span ? [{ ...span, text: isNumber ? text : quoted(text, file) }] : [];
  });
  // A new item is set by its dotted key beside the array, since the items before it may be missing.
  const objects = new Map([...containers].filter(([, { kind }]) => kind === 'object'));
  const taken = new Set([...scalars.keys(), ...[...containers.keys()].filter((key) => !objects.has(key))]);
  const added = newMembers(
    [...texts].filter(([key]) => !scalars.has(key)),
    objects,
    taken,
  );
  return [...replaced, ...Array.from(added, ([object, members]) => insertion(file, object, members))];
};

function quoted(text: string, { escape }: TextFile): string {
  return escape(JSON.stringify(text));
}

/** New members come first, since after the last one they would change its line by a comma. */
function insertion(file: TextFile, { start, end }: JsonSpan, members: Tree): Splice {
  const { text, lineEnd } = file;
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const inside = text.slice(start + 1, end - 1);
  const firstAt = /^(?:\s|\/\/[^\r\n]*|\/\*[^]*?\*\/)*/.exec(inside)![0].length;
  const isEmpty = firstAt === inside.length;
  const write = (tree: Tree, indent: string | undefined): string =>
    Array.from(tree, ([name, value]) => {
      const before = indent === undefined ? ' ' : lineEnd + indent;
      const content =
        typeof value === 'string'
          ? quoted(value, file)
          : `{${write(value, indent === undefined ? indent : indent + step)}${before}}`;
      return `${before}${quoted(name, file)}: ${content}`;
    }).join(',');
  const restOfLine = /^[ \t]*(?:\/\/[^\r\n]*)?(?=[\r\n])/.exec(inside)?.[0];
  const at = start + 1 + (restOfLine?.length ?? 0);
  const indent = isEmpty ? `${indentAt(text, end - 1) ?? ''}${step}` : indentAt(text, start + 1 + firstAt);
  return {
    start: at,
    end: at,
    text: write(members, restOfLine === undefined ? undefined : indent) + (isEmpty ? '' : ','),
  };
}

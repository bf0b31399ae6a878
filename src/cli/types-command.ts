import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Bundle } from '../bundle/bundle-set';
import { factsOf } from '../check/message-facts';
import { FmtError } from '../common/fmt-error';
import type { ArgumentName, MessageArgument } from '../message/syntax';
import { Project, type ProjectOptions } from '../check/project';

export interface TypesOptions extends ProjectOptions {
  out: string;
  check?: boolean;
}

const FIRST_LINE = '// Written by `fmt-tags types`. Run it again after changing a bundle.';

/** Narrowest first: where languages use an argument differently, the narrowest type suits them all. */
const TYPES: readonly [type: string, uses: readonly MessageArgument['type'][]][] = [
  ['Count', ['plural', 'selectordinal', 'choice', 'number']],
  ['Time', ['date', 'time']],
  ['Selector', ['select']],
  ['Value', ['plain']],
];

/** An index past this is a typing mistake, and a tuple that long would stall the compiler. */
const MOST_POSITIONS = 100;

export function typesCommand(options: TypesOptions): number {
  const { out } = options;
  const wanted = declarations(new Project(options));
  const existing = existsSync(out)
    ? readFileSync(out, 'utf8')
        .replace(/^\uFEFF/, '')
        .replaceAll('\r\n', '\n')
    : undefined;
  if (options.check) {
    if (existing !== wanted)
      console.error(`${out} is ${existing === undefined ? 'missing' : 'stale'}. Run fmt-tags types.`);
    return existing === wanted ? 0 : 1;
  }
  if (existing && !existing.includes(FIRST_LINE)) {
    throw new FmtError(
      'invalid-option',
      `${out} was not written by this command, and stays as it is; choose another --out`,
    );
  }
  mkdirSync(dirname(out), { recursive: true });
  writeFileSync(out, wanted);
  console.log(`Wrote ${out}`);
  return 0;
}

function declarations(project: Project): string {
  const home = project.bundles.get(project.settings.basename);
  const bundles = project.bundles
    .all()
    .flatMap((bundle) => [
      `  ${JSON.stringify(bundle.basename)}: {`,
      ...messageTypes(project, bundle).map((line) => `    ${line}`),
      '  };',
    ]);
  return [
    FIRST_LINE,
    "import type { LocalizableMessage } from 'fmt-tags';",
    '',
    'type Count = number | bigint;',
    'type Time = Date | { readonly [Symbol.toStringTag]: `Temporal.${string}` };',
    'type Selector = string | number | boolean;',
    'type Value = string | boolean | Count | Time | LocalizableMessage | null;',
    '',
    'interface Bundles {',
    ...bundles,
    '}',
    '',
    "declare module 'fmt-tags' {",
    '  interface MessageTypes {',
    `    messages: ${home ? `Bundles[${JSON.stringify(home.basename)}]` : 'Record<never, never>'};`,
    '    bundles: Bundles;',
    '  }',
    '}',
    '',
  ].join('\n');
}

function messageTypes(project: Project, { basename, locales }: Bundle): string[] {
  const argumentsIn = (key: string, locale = project.settings.fallbackLocale): readonly MessageArgument[] => {
    const catalog = project.catalog(basename, locale);
    const entry = catalog.stored(key)?.message.text.includes('{') ? catalog.find(key) : undefined;
    return entry ? factsOf(entry.text, entry.language, project.settings.apostrophes).args : [];
  };
  return project
    .catalog(basename)
    .keys('')
    .toSorted()
    .map((key) => {
      const own = argumentsIn(key);
      const all = own.length > 0 ? [...own, ...locales.flatMap((locale) => argumentsIn(key, locale))] : [];
      return `${JSON.stringify(key)}: ${tupleOf([...new Set(own.map(({ name }) => name))], all)};`;
    });
}

function tupleOf(names: readonly ArgumentName[], uses: readonly MessageArgument[]): string {
  const typeOf = (name: ArgumentName): string =>
    TYPES.find(([, kinds]) => uses.some((use) => use.name === name && kinds.includes(use.type)))?.[0] ?? 'unknown';
  const length = Math.min(MOST_POSITIONS, Math.max(-1, ...names.filter((name) => typeof name === 'number')) + 1);
  const named = names
    .filter((name) => typeof name === 'string')
    .map((name) => `${JSON.stringify(name)}: ${typeOf(name)}`);
  const items = [
    ...Array.from({ length }, (_, index) => typeOf(index)),
    ...(named.length > 0 ? [`{ ${named.join('; ')} }`] : []),
  ];
  return `[${items.join(', ')}]`;
}

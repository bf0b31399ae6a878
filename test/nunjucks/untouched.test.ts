import fc from 'fast-check';
import nunjucks from 'nunjucks';
import { fmtFrom, SEEDED } from '../support/fixtures';

/** A copy that no `install` has seen. */
let untouched;
jest.isolateModules(() => (untouched = jest.requireActual('nunjucks')));

const helper = Object.assign([() => 'called'][0], { label: 'labelled' });
const callback = [(_error, result) => result][0];

function extension(name, parse, run) {
  return {
    tags: [name],
    parse(parser, nodes) {
      parser.nextToken();
      const args = parser.parseSignature(null, true);
      parser.advanceAfterBlockEnd(name);
      const body = () => [parser.parseUntilBlocks(`end${name}`), parser.advanceAfterBlockEnd()].slice(0, 1);
      return parse(nodes, this, args, body);
    },
    run,
  };
}

function environmentOf(copy, views, options, queue) {
  const loader = {
    async: options.asyncLoader,
    getSource(path, done) {
      const source = path in views ? { src: views[path], path, noCache: true } : null;
      return done ? queue.push(() => done(null, source)) : source;
    },
  };
  const env = new copy.Environment(loader, { ...options });
  const describe = (value) => `${value?.label} ${value?.length} ${value === helper} ${value === callback}`;
  const extensions = {
    show: extension(
      'show',
      (nodes, self, args) => new nodes.CallExtension(self, 'run', args),
      (context, value) => describe(value) + (context.env === env),
    ),
    twice: extension(
      'twice',
      (nodes, self, args, body) => new nodes.CallExtension(self, 'run', args, [...body(), null]),
      (_context, value, body, absent) => `${describe(value)}${body()}${body()}${absent}`,
    ),
    defer: extension(
      'defer',
      (nodes, self, args, body) => new nodes.CallExtensionAsync(self, 'run', args, body()),
      (context, value, body, done) =>
        queue.push(() => body((error, html) => done(error, `${describe(value)}${context.lookup('word')}${html}`))),
    ),
  };
  for (const [name, each] of Object.entries(extensions)) Object.freeze(env.addExtension(name, each).getExtension(name));
  env.addFilter('now', (value, done) => done(null, value), true);
  env.addFilter('later', (value, done) => queue.push(() => done(null, describe(value))), true);
  env.addFilter('refuse', (_value, done) => queue.push(() => done(new Error('refused'))), true);
  env.addFilter('nested', function (value) {
    return this.env.renderString('[{{ value }}]', { value });
  });
  return env;
}

const value = fc.constantFrom(
  ...['word', 'x', 'total', 'absent', 'helper', 'callback', 'rows', 'user', 'user.name', '"<a b>"', '1 + 2'],
  ...['loop.index', 'loop.last', 'loop | dump', 'm(word)', 'm(b=word)', 'lib.shout(x)', 'helper()', 'absent()'],
);
const filter = fc.constantFrom(
  ...['now', 'later', 'nested', 'safe', 'upper', 'title', 'trim', 'string', 'urlencode', 'dump', 'first', 'reverse'],
  ...['replace("a", "<")', 'truncate(3)', 'list', 'default("d", true)'],
);
const expression = fc
  .tuple(value, fc.array(filter, { maxLength: 2 }))
  .map(([start, filters]) => [`(${start})`, ...filters].join(' | '));

const WRAPPERS = [
  '{% for x in rows %}BODY{% else %}none{% endfor %}',
  '{% for x, y in user %}BODY{% endfor %}',
  '{% asyncEach x in rows %}BODY{% endeach %}',
  '{% asyncAll x in rows %}BODY{% endall %}',
  '{% if VALUE %}BODY{% endif %}',
  '{% set x %}BODY{% endset %}{{ x }}',
  '{% filter upper %}BODY{% endfilter %}',
  '{% call lib.frame() %}BODY{% endcall %}',
  '{% macro own(x) %}BODY{% endmacro %}{{ own(VALUE) }}',
  '{% twice helper %}BODY{% endtwice %}',
  '{% defer callback %}BODY{% enddefer %}',
  '{% twice VALUE %}BODY{% endtwice %}',
  '{% defer VALUE %}BODY{% enddefer %}',
];
const STATEMENTS = ['{{ VALUE }}', '{{ VALUE }}', '{% set total = VALUE %}', '{% show VALUE %}', 'text'];

function bodies(statements) {
  const fill = (template, given, body = '') => template.replace('VALUE', () => given).replace('BODY', () => body);
  return fc.letrec((tie) => ({
    body: fc.array(tie('statement'), { minLength: 1, maxLength: 3 }).map((each) => each.join('')),
    statement: fc.oneof(
      { maxDepth: 2 },
      fc.tuple(fc.constantFrom(...statements), expression).map((each) => fill(...each)),
      fc.tuple(fc.constantFrom(...WRAPPERS), expression, tie('body')).map((each) => fill(...each)),
    ),
  })).body;
}

const HEAD = '{% import "lib" as lib %}{% macro m(a, b="b") %}{{ a }}{{ b }}{% endmacro %}';
const LIB = '{% macro shout(a) %}{{ a }}!{% endmacro %}{% macro frame() %}({{ caller() }}){% endmacro %}';
const INCLUDES = ['{% include "part" %}', '{% include "none" ignore missing %}', '{{ word | refuse }}'];
const sites = fc.record({
  page: fc
    .tuple(fc.boolean(), bodies([...STATEMENTS, ...INCLUDES]))
    .map(([extendsLayout, body]) =>
      extendsLayout ? `{% extends "layout" %}${HEAD}{% block main %}{{ super() }}${body}{% endblock %}` : HEAD + body,
    ),
  layout: bodies(STATEMENTS).map((body) => `${HEAD}<main>{% block main %}${body}{% endblock %}</main>`),
  part: bodies(STATEMENTS).map((body) => HEAD + body),
  lib: fc.constant(LIB),
});
const settings = fc.record({ autoescape: fc.boolean(), throwOnUndefined: fc.boolean(), asyncLoader: fc.boolean() });

/** All that the callback is given, and all that is thrown after a wait, where Nunjucks catches nothing. */
async function outcomeOf(copy, views, options, prepare = (env) => env) {
  const [queue, outcome] = [[], []];
  const variables = { word: '<Ada & co>', rows: ['a', 'b'], user: { name: 'Ada' }, helper, callback };
  const env = prepare(environmentOf(copy, views, options, queue));
  queue.push(() => env.render('page', variables, (error, html) => outcome.push(error?.message ?? html)));
  while (queue.length > 0) {
    try {
      queue.pop()();
    } catch (error) {
      outcome.push(`thrown: ${error.message}`);
    }
  }
  await new Promise(setImmediate);
  return outcome;
}

test('a template that uses none of the library gives the same output and errors with it as without', async () => {
  const { fmt } = fmtFrom([]);
  let pages = 0;
  await fc.assert(
    fc.asyncProperty(sites, settings, async (views, options) => {
      const expected = await outcomeOf(untouched, views, options);
      expect(await outcomeOf(nunjucks, views, options, fmt.install)).toEqual(expected);
      if (expected.length === 1 && !/Error|thrown/.test(expected[0])) pages++;
    }),
    { ...SEEDED, numRuns: 500 },
  );
  expect(untouched.Template).not.toBe(nunjucks.Template);
  expect(pages).toBeGreaterThan(100);
});

test('such a template also compiles to the same code', () => {
  const { fmt } = fmtFrom([]);
  const codeOf = (copy, views, options, prepare = (env) => env) => {
    const env = prepare(environmentOf(copy, views, options, []));
    return Object.entries(views).map(([name, source]) => {
      try {
        return copy.precompileString(source, { name, env });
      } catch (error) {
        return error.message;
      }
    });
  };
  fc.assert(
    fc.property(sites, settings, (views, options) => {
      expect(codeOf(nunjucks, views, options, fmt.install)).toEqual(codeOf(untouched, views, options));
    }),
    { ...SEEDED, numRuns: 200 },
  );
});

import fc from 'fast-check';
import nunjucks from 'nunjucks';
import { fmtWith, SEEDED } from '../support/fixtures';

const LANGUAGES = ['de', 'en', 'fr', 'ja'];
/** Each prints the language three times: from a tag, from a variable of the page's scope, and from the context. */
const MARK = '[{% message "k" %} {{ own }} {{ fmt.lang }}]';
const NESTED = '[{% message "k" %} {{ fmt.lang }} {{ "k" | message }}]';

/** What an async filter or tag may do with its context once it has waited. */
const JOBS = {
  string: (context, _macro, done) => done(null, context.env.renderString(NESTED)),
  variables: (context, _macro, done) => done(null, context.env.renderString(NESTED, context.ctx)),
  compiled: (context, _macro, done) => done(null, nunjucks.compile(NESTED, context.env).render()),
  loaded: (context, _macro, done) =>
    context.env.getTemplate('nested', (_error, template) => done(null, template.render())),
  view: (context, _macro, done) => context.env.render('nested', done),
  macro: (_context, macro, done) => done(null, macro()),
  values(context, _macro, done) {
    const message = context.env.getFilter('message').call(context, 'k');
    done(null, `[${message} ${context.lookup('own')} ${context.lookup('fmt').lang}]`);
  },
};

const STEPS = [
  MARK,
  '{{ "" | nested }}',
  '{% include "part" %}',
  `{% body %}${MARK}{% endbody %}`,
  ...Object.keys(JOBS).flatMap((job) => [`{{ "${job}" | later(mark) }}`, `{% later "${job}", mark %}`]),
];
const steps = fc.array(fc.constantFrom(...STEPS), { minLength: 1, maxLength: 4 });
const surroundings = fc.constantFrom(
  ['', '', 1],
  ['{% asyncAll x in [1, 2] %}', '{% endall %}', 2],
  ['{% bundle "messages" %}', '{% endbundle %}', 1],
);

function tag(name, hasBody, run) {
  return {
    tags: [name],
    parse(parser, nodes) {
      parser.nextToken();
      const args = parser.parseSignature(null, true);
      parser.advanceAfterBlockEnd(name);
      const bodies = hasBody ? [parser.parseUntilBlocks(`end${name}`)] : [];
      if (hasBody) parser.advanceAfterBlockEnd();
      return new nodes.CallExtensionAsync(this, 'run', args, bodies);
    },
    run,
  };
}

test('renders that are resumed in any order, also from within each other, keep their language and variables', async () => {
  const { fmt } = fmtWith(Object.fromEntries(LANGUAGES.map((language) => [language, { k: language }])));
  const pages = fc.array(fc.tuple(steps, surroundings), { minLength: 2, maxLength: LANGUAGES.length });
  await fc.assert(
    fc.asyncProperty(pages, fc.boolean(), fc.infiniteStream(fc.nat()), async (plans, isLoaderAsync, choices) => {
      const waiting = [];
      const resumeOne = () => waiting.splice(choices.next().value % waiting.length, 1)[0]?.();
      const sourceOf = (path) => ({ src: path === 'part' ? MARK : NESTED, path, noCache: true });
      const getSource = (path, done) => (done ? waiting.push(() => done(null, sourceOf(path))) : sourceOf(path));
      const env = fmt.install(new nunjucks.Environment({ async: isLoaderAsync, getSource }));
      // As a batching loader does, whoever adds a job may run those of others.
      const add = (job) => (choices.next().value % 2 === 0 && resumeOne(), waiting.push(job));
      env.addFilter(
        'later',
        function (job, macro, done) {
          add(() => JOBS[job](this, macro, done));
        },
        true,
      );
      env.addFilter('nested', () => (resumeOne(), env.renderString(NESTED)));
      env.addExtension(
        'later',
        tag('later', false, (context, job, macro, done) => add(() => JOBS[job](context, macro, done))),
      );
      env.addExtension(
        'body',
        tag('body', true, (_context, body, done) => add(() => body(done))),
      );

      const results = [];
      for (const [index, [parts, [start, end]]] of plans.entries()) {
        const head = '{% message "k", var="own", scope="page" %}{% macro mark() %}{{ "" | nested }}{% endmacro %}';
        env.renderString(head + start + parts.join('') + end, { fmt: fmt.context(LANGUAGES[index]) }, (error, html) =>
          results.push([index, error ?? html]),
        );
      }
      for (let idle = 0; results.length < plans.length && idle < 100; idle++) {
        while (waiting.length > 0) resumeOne();
        await new Promise(setImmediate);
      }
      const expected = plans.map(([parts, [, , rounds]], index) => [
        index,
        `[${Array(3).fill(LANGUAGES[index]).join(' ')}]`.repeat(parts.length * rounds),
      ]);
      expect(results.sort(([one], [other]) => one - other)).toEqual(expected);
    }),
    { ...SEEDED, numRuns: 300 },
  );
});

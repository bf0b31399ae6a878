import request from 'supertest';
import { envSource, memorySource } from '../../src';
import { writeProperties } from '../../src/bundle/formats/properties-format';
import { afterTest } from '../support/clean-up';
import { appWith, errorOf, fmtFrom, folderWith, write } from '../support/fixtures';
import { sourceContract } from '../support/source-contract';

function nested(rows) {
  const bundles = {};
  for (const [basename, locale, key, text] of rows) ((bundles[basename] ??= {})[locale] ??= {})[key] = text;
  return bundles;
}

const stemOf = (basename, locale) => [basename, ...(locale ? locale.split('-') : [])].join('_');
const xmlText = (text) => text.replace(/[<&"]/g, (character) => `&#${character.charCodeAt(0)};`);

describe.each([
  ['properties', (texts) => writeProperties(Object.entries(texts).map(([key, text]) => ({ key, text })))],
  ['json', JSON.stringify],
  [
    'xml',
    (texts) =>
      `<properties>${Object.entries(texts)
        .map(([key, text]) => `<entry key="${key}">${xmlText(text)}</entry>`)
        .join('')}</properties>`,
  ],
])('a folder of .%s files', (extension, serialize) => {
  const files = (rows) =>
    Object.fromEntries(
      Object.entries(nested(rows)).flatMap(([basename, locales]) =>
        Object.entries(locales).map(([locale, texts]) => [
          `${stemOf(basename, locale)}.${extension}`,
          serialize(texts),
        ]),
      ),
    );
  sourceContract((rows) => {
    const source = folderWith(files(rows));
    return { source, change: (row) => write(source, files([row])) };
  });
});

describe('memorySource', () => {
  sourceContract((rows) => ({ source: memorySource(nested(rows)) }));

  test('refuses what is no locale or no text', () => {
    expect(errorOf(() => memorySource({ messages: { greeting: 'Hello' } })).code).toBe('invalid-locale');
    expect(errorOf(() => memorySource({ messages: { de: { k: null } } })).message).toContain('"k"');
  });
});

describe('envSource', () => {
  function setVariable(name, text) {
    process.env[name] = text;
    afterTest(() => delete process.env[name]);
  }
  const change = ([basename, locale, key, text]) =>
    setVariable(`TEST_TEXT_${stemOf(basename, locale)}__${key.replaceAll('.', '__')}`, text);

  sourceContract((rows) => {
    rows.forEach(change);
    return { source: envSource('TEST_TEXT_'), change };
  });

  test('names a variable that it cannot read', () => {
    setVariable('TEST_TEXT_title', 'x');
    expect(errorOf(() => fmtFrom([envSource('TEST_TEXT_')])).message).toContain('TEST_TEXT_title');
  });
});

describe("an application's own source", () => {
  const holding = (text) => [{ basename: 'messages', locale: '', messages: [{ key: 'k', text }] }];

  /** Each load waits until the test answers it. */
  function manualSource() {
    const loads = [];
    const source = {
      load: () => new Promise((resolve, reject) => loads.push({ resolve, reject })),
      watch: (changed) => Object.assign(source, { changed }),
      close: jest.fn(),
    };
    return { source, loads };
  }

  test('is waited for by the middleware', async () => {
    const { source, loads } = manualSource();
    const { fmt } = fmtFrom([source]);
    const answerLater = (_req, _res, next) => (next(), loads[0].resolve(holding('loaded')));
    await request(appWith(fmt, { 'page.njk': '{% message "k" %}' }, answerLater, fmt.middleware()))
      .get('/')
      .expect('loaded');
  });

  test('announces changes, of which a slow one does not undo a later', async () => {
    const { source, loads } = manualSource();
    const { fmt } = fmtFrom([source]);
    const change = source.changed();
    loads[1].resolve(holding('later'));
    await change;
    loads[0].resolve(holding('earlier'));
    await fmt.ready;
    expect(fmt.context().message('k')).toBe('later');
    await fmt.close();
    expect(source.close).toHaveBeenCalled();
  });

  test.each([
    [(load) => load.reject(new Error('no route')), 'no route'],
    [(load) => load.resolve(holding(5)), 'must be a string'],
  ])('is reported when it fails, and the others serve (case %#)', async (answer, reason) => {
    const { source, loads } = manualSource();
    const { fmt, problems } = fmtFrom([memorySource({ messages: { '': { k: 'shipped' } } }), source]);
    answer(loads[0]);
    await fmt.ready;
    expect(fmt.context().message('k')).toBe('shipped');
    expect(problems).toMatchObject([{ message: expect.stringContaining(reason) }]);
  });
});

import { check } from '../support/check';
import { cli, folderWith } from '../support/fixtures';

test('files of formats that are not read are named', () => {
  const files = { 'locales/de.po': '', 'locales/fr/app.xlf': '', 'locales/app_es.arb': '' };
  expect(check(files).findings[0].message).toMatch(/app_es\.arb.*de\.po.*app\.xlf/);
  const { stdout } = cli(folderWith({ ...files, 'locales/messages.properties': 'a=A' }), 'check');
  expect(stdout).toMatch(/not read: .*app_es\.arb.*de\.po.*app\.xlf/);
});

test('shop.pt_BR.yml beside shop.pt.yml is checked as a translation of shop', () => {
  const files = {
    'locales/shop.en.yml': 'hi: Hi',
    'locales/shop.pt.yml': 'hi: Olá',
    'locales/shop.pt_BR.yml': 'hi: Oi {0}',
  };
  const { findings } = check(files);
  expect(findings.map(({ code, locale }) => [code, locale])).toEqual([['extra-placeholder', 'pt-BR']]);
});

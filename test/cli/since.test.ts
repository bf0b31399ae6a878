import { execFileSync } from 'node:child_process';
import { projectWith } from '../support/translators';

function changedProject() {
  const project = projectWith({
    'messages.properties': 'stale=30 days\nfollowed=Tea\nsame=Same\nopen=Open',
    'messages_de.properties': 'stale=30 Tage\nfollowed=Tee\nsame=Gleich',
  });
  const git = (...args) => execFileSync('git', args, { cwd: project.folder, stdio: 'pipe' });
  git('init');
  git('add', '.');
  git(
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--no-verify',
    '--no-gpg-sign',
    '-m',
    'Start',
  );
  project.write({
    'messages.properties': 'new=New\nstale=14 days\nfollowed=Coffee\nsame=Same\nopen=Closed',
    'messages_de.properties': 'new=Neu\nstale=30 Tage\nfollowed=Kaffee\nsame=Gleich',
  });
  return project;
}

test('check --since warns of a translation that has not followed its source text', async () => {
  const { output } = await changedProject().run(
    'check',
    '--since',
    'HEAD',
    '--only',
    'stale-translation',
    '--format',
    'json',
  );
  expect(JSON.parse(output)).toMatchObject([
    {
      key: 'stale',
      line: 2,
      locale: 'de',
      severity: 'warning',
      message: expect.stringMatching(/"30 days".*"14 days"/),
    },
  ]);
});

test('handoff --since adds that text, with the old source text in its note', async () => {
  const xliff = await changedProject().handoff('de.xlf', '--locale', 'de', '--since', 'HEAD');
  expect(xliff.match(/(?<=resname=")\w+/g)).toEqual(['stale', 'open']);
  expect(xliff).toMatch(/needs-review-translation">30 Tage<.*\n.*It was: 30 days/);
});

test.each(['nowhere', '--output=x'])('the revision %s is a wrong call', async (revision) => {
  expect(await changedProject().run('check', `--since=${revision}`)).toEqual({
    status: 2,
    output: expect.stringContaining(`"${revision}"`),
  });
});

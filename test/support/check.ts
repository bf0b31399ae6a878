import { cli, folderWith } from './fixtures';

/** Gives `code file:line key` for each finding. */
export function check(files, ...args) {
  const { status, stdout } = cli(folderWith(files), 'check', '--format', 'json', ...args);
  const findings = JSON.parse(stdout);
  return {
    status,
    findings,
    summary: findings.map(({ code, file, line, key }) => `${code} ${file.replace(/.*[\\/]/, '')}:${line} ${key}`),
  };
}

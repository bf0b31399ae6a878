import { type Completeness, percentOf } from '../check/coverage';
import type { CheckResult } from '../check/check-project';
import type { Finding } from '../check/finding';
import { printable } from './terminal';

export function textReport({ findings, completeness, notes }: CheckResult): string {
  const count = (severity: Finding['severity']): string => {
    const total = findings.filter((finding) => finding.severity === severity).length;
    return `${total} ${severity}${total === 1 ? '' : 's'}`;
  };
  const lines = findings.map(
    ({ file, line, severity, key, message, code }) =>
      `${file}:${line}: ${severity}: ${key === null ? '' : `${key}: `}${message} [${code}]`,
  );
  return [lines, table(completeness), [...notes, `${count('error')}, ${count('warning')}`]]
    .filter((section) => section.length > 0)
    .map((section) => section.map(printable).join('\n'))
    .join('\n\n');
}

function table(completeness: readonly Completeness[]): string[] {
  if (completeness.length === 0) return [];
  const rows = [
    ['Bundle', 'Language', 'Translated', 'Complete'],
    ...completeness.map((row) => [row.basename, row.locale, `${row.translated}/${row.total}`, `${percentOf(row)}%`]),
  ];
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]!.length));
  return rows.map((row) =>
    row.map((cell, column) => (column < 2 ? cell.padEnd(widthOf(column)) : cell.padStart(widthOf(column)))).join('  '),
  );
}

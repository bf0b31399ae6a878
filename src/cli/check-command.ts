import { type CheckOptions, checkProject } from '../check/check-project';
import { textReport } from './check-report';

/** Gives the exit code. */
export function checkCommand(options: CheckOptions & { format: 'text' | 'json'; strict?: boolean }): number {
  const result = checkProject(options);
  console.log(options.format === 'json' ? JSON.stringify(result.findings, null, 2) : textReport(result));
  return result.findings.some(({ severity }) => severity === 'error' || options.strict) ? 1 : 0;
}

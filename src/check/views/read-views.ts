import { decodeText } from '../../bundle/formats/decode-text';
import { listFiles, readBytes } from '../../bundle/list-files';
import { reasonOf } from '../../common/fmt-error';
import { type Finding, placed, remark } from '../finding';
import { parseView } from './parse-view';
import type { View } from './view-walker';

const VIEW_FILES = /\.(?:njk|nunjucks|nunj|njs|html?|j2|jinja2?|tpl|txt|xml|svg|md)$/i;

export function readViews(folders: readonly string[]): { views: View[]; findings: Finding[] } {
  const views: View[] = [];
  const findings: Finding[] = [];
  for (const { name, path } of folders.flatMap((folder) => listFiles(folder, VIEW_FILES))) {
    try {
      views.push({ name, path, root: parseView(decodeText(readBytes(path), path)) });
    } catch (error) {
      const { lineno, line } = error as { lineno?: number; line?: number };
      findings.push(
        placed(remark('broken-view', `The view cannot be read: ${reasonOf(error)}.`), {
          file: path,
          line: lineno ?? line,
        }),
      );
    }
  }
  return { views, findings };
}

import { extname } from 'node:path';
import { declaredCharset, decodeText, LINE_END } from '../bundle/formats/decode-text';
import { readBytes } from '../bundle/list-files';
import type { SourceMessage } from '../bundle/message-source';
import { FmtError } from '../common/fmt-error';

const HASH = /^\s*#+ ?(.*)/;
const COMMENTS: Partial<Record<string, RegExp>> = {
  '.properties': /^\s*[#!]+ ?(.*)/,
  '.json': /^\s*(?:\/\/|\/\*+|\*(?!\/)) ?(.*?)(?:\*\/\s*)?$|^\s*\*\/\s*$/,
  '.xml': /^\s*<!--(.*)-->\s*$/,
  '.yml': HASH,
  '.yaml': HASH,
};
const MOST_LINES = 20;

/** The comment right above a message in its file. It is read when a page needs it, so that no server holds comments in memory. */
export function commentAbove({ file = '', line }: SourceMessage): string {
  const pattern = COMMENTS[extname(file).toLowerCase()];
  if (!pattern || line === undefined) return '';
  try {
    const bytes = readBytes(file);
    const above = decodeText(bytes, file, declaredCharset(bytes))
      .split(LINE_END, line - 1)
      .slice(-MOST_LINES);
    const comment = above.slice(above.findLastIndex((each) => !pattern.test(each)) + 1);
    return comment
      .map((each) => pattern.exec(each)![1] ?? '')
      .join('\n')
      .trim();
  } catch (error) {
    // The file may have changed since it was loaded, and the page is of use without the comment.
    if (error instanceof FmtError) return '';
    throw error;
  }
}

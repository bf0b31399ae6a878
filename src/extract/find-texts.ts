// The finder that `extract` and `check --hard-coded` share. For each view it gives the texts for people: how to move each
// into a message, or why it must stay. docs/architecture.md follows one text through the files of this folder.

import { isUtf8 } from 'node:buffer';
import { realpathSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { listFiles, readBytes } from '../bundle/list-files';
import type { Settings } from '../catalog/settings';
import type { ViewNode } from '../check/views/parse-view';
import { reasonOf } from '../common/fmt-error';
import { checkFileSize } from '../common/limits';
import {
  addsWords,
  alternativesOf,
  bindsTightly,
  filtersOf,
  isMarkedSafe,
  nameOf,
  printsMessage,
  rootNameOf,
} from './expressions';
import { outlineOf } from './items';
import type { ViewDocument } from './message-call';
import { MessageWriter } from './message-text';
import { type Code, Findings } from './moves';
import { handMadePlurals } from './plurals';
import { ProjectUses, type UsingView } from './project-uses';
import { type ReadView, Scopes } from './scopes';
import { SentenceFinder } from './sentences';
import { findInString } from './string-rules';
import { ViewUses } from './string-uses';
import type { StringSurroundings } from './strings';
import { ViewLinks } from './view-links';
import { readViewSource } from './view-source';

/** Views of HTML. A name such as `mail.txt.njk` tells of another kind. */
const HTML_VIEWS =
  /(?<!\.(?:txt|text|md|csv|xml|svg|json|js|css|ya?ml))\.(?:njk|nunjucks|nunj|njs|html?|j2|jinja2?|tpl)$/i;
/** A sitemap or a feed, whatever its name. */
const XML = /^\s*<\?xml(?![^]*<html)/;
const COMPONENT = /^(?:(?:govuk|moj|hmpo|nhsuk|app)[A-Z]\w*|caller|super)$/;

/** The texts of one view. */
export interface ViewTexts {
  /** Its path within its folder. */
  readonly name: string;
  readonly path: string;
  readonly findings: Findings;
}

/** A view that is left alone. */
export interface UnreadView {
  readonly path: string;
  readonly line: number;
  readonly reason: string;
}

/** Finds the hard-coded texts in all views of some folders. */
export function findTexts(
  folders: readonly string[],
  settings: Settings,
): { views: ViewTexts[]; unread: UnreadView[] } {
  const views: (ReadView & { path: string })[] = [];
  const unread: UnreadView[] = [];
  // Two folders may overlap, and a link is one more name for a file.
  const files = new Map(
    folders
      .flatMap((folder) => listFiles(folder, HTML_VIEWS))
      .toReversed()
      .map((file) => [file.stats.ino ? `${file.stats.dev} ${file.stats.ino}` : file.path, file]),
  );
  for (const { name, path, stats } of [...files.values()].sort((one, other) => (one.path < other.path ? -1 : 1))) {
    try {
      checkFileSize(stats.size, path);
      const bytes = readBytes(path);
      if (!isUtf8(bytes) || bytes.includes(0)) throw new Error('it is not UTF-8');
      const text = bytes.toString();
      if (XML.test(text)) continue;
      const source = readViewSource(text);
      const outline = outlineOf(source.text, source.pieces);
      views.push({
        name,
        path,
        source,
        outline,
        uses: new ViewUses(source, (piece) => outline.forPrograms.has(piece)),
      });
    } catch (error) {
      unread.push({ path, line: (error as { lineno?: number }).lineno ?? 1, reason: reasonOf(error) });
    }
  }
  const links = new ViewLinks<UsingView>(views);
  for (const view of views) view.mayBePlainText = !links.isIncluded(view) && looksLikePlainText(view);
  const project = new ProjectUses(views, links);
  const shared = { project, scopes: new Scopes(views, project), writer: new MessageWriter(settings) };
  const hasTag = ({ source }: ReadView, ...names: string[]): boolean =>
    source.pieces.some(({ name }) => names.includes(name));
  // Where a tag may have chosen another bundle or a prefix, a call must name the default bundle.
  const reachesOthers = views.some(
    (view) => hasTag(view, 'setBundle') || (hasTag(view, 'bundle') && hasTag(view, 'include', 'block')),
  );
  return {
    // A package's views tell how its macros use their values, but they are not the application's to change.
    views: views
      .filter(({ path }) => !isInPackage(path))
      .map((view) => {
        const bundle = reachesOthers || hasTag(view, 'bundle') ? settings.basename : undefined;
        return { name: view.name, path: view.path, findings: findIn(view, { ...shared, bundle }) };
      }),
    unread,
  };
}

function isInPackage(path: string): boolean {
  return relative(realpathSync('.'), realpathSync(path)).split(sep).includes('node_modules');
}

function looksLikePlainText({ source, outline }: ReadView): boolean {
  const isPartOfPage = source.pieces.some(({ name }) => name === 'extends' || name === 'macro');
  return !outline.hasTags && !isPartOfPage && source.text.trim().includes('\n');
}

interface ProjectFacts {
  readonly project: ProjectUses;
  readonly scopes: Scopes;
  readonly writer: MessageWriter;
  readonly bundle: string | undefined;
}

/** Strings come first, then attributes, then sentences, since each may stand within the next. */
function findIn(view: ReadView, facts: ProjectFacts): Findings {
  const { source, outline, uses } = view;
  const { project, scopes, writer, bundle } = facts;
  const findings = new Findings(source.text);
  const isComponent = (node: ViewNode): boolean => {
    const callee = node.typename === 'Filter' ? node.args!.children![0]! : node;
    const name = callee.typename === 'FunCall' ? (nameOf(callee.name) ?? '') : undefined;
    return name !== undefined && (project.hasMacro(name) || COMPONENT.test(name));
  };
  const codeOf = (node: ViewNode): Code => findings.codeOf(source.spans.get(node)!);
  const around: StringSurroundings = {
    source,
    findings,
    writer,
    bundle,
    codeOf: (node) => (node.typename === 'InlineIf' ? ['(', ...codeOf(node), ')'] : codeOf(node)),
    pieceOf: (expression) => ({ ...source.spans.get(expression)!, kind: 'value', name: '', expression }),
    freedomAt: (span) => scopes.freedomAt(view, span),
    keepsLinesAt: ({ start, end }) =>
      view.mayBePlainText === true || outline.withLines.some((span) => span.start < end && span.end > start),
    startsCapture: (piece) => uses.captures.has(piece),
    roleOf(piece) {
      if (outline.forPrograms.has(piece)) return 'plain';
      const expression = piece.expression!;
      if (addsWords(expression)) return 'words';
      return printsMessage(expression) || alternativesOf(expression).some(isComponent) ? 'component' : 'plain';
    },
    mayBeSafe: (node) =>
      isMarkedSafe(node) ||
      alternativesOf(node).some((each) => isComponent(each) || project.mayHoldSafeHtml(rootNameOf(each) ?? '', view)),
  };
  for (const use of uses.strings)
    findInString(use, (strings) => project.usesOf(use.destination, view, strings), around);

  const document: ViewDocument = {
    ...source,
    findings,
    quote: '"',
    isRaw: false,
    collapsesSpace: true,
    argumentFor({ expression }) {
      const code = bindsTightly(expression!) ? codeOf(expression!) : ['(', ...codeOf(expression!), ')'];
      const givesText = ['safe', 'escape', 'e'].includes(filtersOf(expression!)[0] ?? '');
      return givesText ? code : [...code, ' | asText'];
    },
  };
  for (const passage of outline.passages) new SentenceFinder(document, passage, around).find();
  for (const plural of handMadePlurals(source, findings)) findings.mention(plural);
  return findings;
}

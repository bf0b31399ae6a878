// What each tag does when a template runs. An action is prepared once for each place in a template, with that place's
// literal attributes, and is then called for each render.

import { type Config, SCOPES } from '../catalog/config';
import { type Attributes, isEmpty, readChoice, readText } from '../common/attributes';
import { FmtError, stringOf } from '../common/fmt-error';
import { Context, forBundle } from '../context/context';
import { Links } from '../context/context-links';
import { type Operation, type OperationName, operationNamed, type Prepared } from '../context/operations';
import { sortByMessage, type Sorted } from '../context/sort-by-message';
import { keyText } from '../context/translator';
import { requireTimeZone, type TimeZone } from '../date/time-zone';
import { decodeEntities } from '../message/html/decode-entities';
import { Markup } from '../message/html/escape';
import { type CallSite, STATUS_ITEMS, STATUS_NEXT } from './call-site';
import type { Installation } from './installation';
import type { TemplateContext } from './internals';
import { callMessage, callOperation, messageResult } from './message-call';
import type { Render } from './render';
import type { TagName } from './tag-syntax';
import { followBundles } from './template-variables';

/** One call of a tag. */
export interface TagCall {
  readonly render: Render;
  readonly context: TemplateContext;
  readonly subject: unknown;
  /** Without `scope`. Absent if there are none. */
  readonly attributes: Attributes | undefined;
  readonly scope: unknown;
  readonly positional: readonly unknown[];
}

/** Gives what the tag prints or puts into its variable. A message's HTML is already escaped. */
export type Action = (call: TagCall) => unknown;

const NONE: Attributes = {};

/** For each tag, how to prepare its action for one place in a template. */
const ACTIONS: Record<Exclude<TagName, OperationName>, (site: CallSite, installation: Installation) => Action> = {
  message: (site, installation) => (call) => {
    const { render, context, attributes, positional } = call;
    const values = site.hasCapturedBody ? [...positional, ...render.position.lastBody.params] : positional;
    const translator = render.translatorIn(context);
    const key = subjectOf(site, call, installation);
    if (site.variable !== undefined) return messageResult(installation, translator, key, values, attributes);
    return callMessage(
      installation.env.opts.autoescape ? 'html' : 'raw',
      installation,
      translator,
      key,
      values,
      attributes,
    );
  },

  param:
    (site, { env }) =>
    ({
      render: {
        position: { params, lastBody },
      },
      subject,
    }) => {
      if (!params) throw new FmtError('invalid-option', 'it must stand in the body of a message tag');
      if (site.hasSubject) params.push(subject);
      else
        params.push(
          env.opts.autoescape ? new Markup(lastBody.text, site.isBodyLiteral ? 'code' : 'html') : lastBody.text,
        );
    },

  bundle:
    (site) =>
    ({ render, context, subject, attributes = NONE }) => {
      const enclosing = render.translatorIn(context);
      const chosen =
        site.hasSubject && isEmpty(subject) ? enclosing.with({ basename: '' }) : forBundle(enclosing, subject);
      render.enterBundle(context, chosen.with({ prefix: readText(attributes, 'prefix') }));
      followBundles(context);
    },

  setBundle: (site) => (call) => {
    const basename = Context.translatorOf(call.subject)?.catalog.basename ?? keyText(call.subject);
    if (site.variable === undefined) return choose(call, { basename });
    // What outlives the request must not hold on to it, and `bundle=` takes a basename too.
    const isLasting = ['session', 'application'].includes(readScope(call.scope));
    return isLasting ? basename : new Context(call.render.translatorIn(call.context)).bundle(basename);
  },

  setLocale: () => (call) => {
    const locale = call.render.state.readLocale(call.subject, readText(call.attributes ?? NONE, 'variant'));
    if (locale) choose(call, { locale });
  },

  timeZone:
    () =>
    ({ render, subject }) =>
      render.enterZone(zoneOrGmt(subject)),

  setTimeZone: (site) => (call) => {
    const timeZone = zoneOrGmt(call.subject);
    return site.variable === undefined ? choose(call, { timeZone }) : timeZone.id;
  },

  requestEncoding:
    () =>
    ({ render, subject }) =>
      render.state.adapter?.setEncoding(isEmpty(subject) ? undefined : stringOf(subject)),

  alternateLinks:
    () =>
    ({ render, subject }) =>
      new Links(render.state).alternatesHtml(keyText(subject).match(/[^\s,]+/g) ?? []),

  sortedForEach:
    (site) =>
    ({ render, context, subject, attributes = NONE }) => {
      const sorted = sortByMessage(subject, attributes, forBundle(render.translatorIn(context), attributes.bundle));
      return site.hasStatus ? statusChain(sorted) : sorted.items;
    },
};

export function actionFor(site: CallSite, installation: Installation): Action {
  const operation = operationNamed(site.tag);
  return operation
    ? operationAction(operation, site, installation)
    : ACTIONS[site.tag as keyof typeof ACTIONS](site, installation);
}

export function readScope(scope: unknown): (typeof SCOPES)[number] {
  return readChoice({ scope }, 'scope', SCOPES) ?? 'page';
}

function choose({ render, scope }: TagCall, config: Config): undefined {
  render.state.choose(readScope(scope), config);
}

/** JSTL's rule for an empty zone. */
function zoneOrGmt(value: unknown): TimeZone {
  return requireTimeZone(isEmpty(value) ? 'GMT' : value);
}

/** A body was escaped for the page as it was rendered, and a key or a value is wanted as text. */
function subjectOf(site: CallSite, { render, subject }: TagCall, { env }: Installation): unknown {
  if (site.hasSubject) return subject;
  const { text } = render.position.lastBody;
  return env.opts.autoescape ? decodeEntities(text) : text;
}

/** Attributes that are literals are read once. */
function operationAction(operation: Operation, site: CallSite, installation: Installation): Action {
  const { engine } = installation;
  const isFixed = site.computed.every((name) => name === 'scope' || operation.operands.includes(name));
  let fixed: Prepared | undefined;
  return (call) => {
    const { render, context, attributes = NONE } = call;
    // A view may be given a context of another `createFmt`, which may have another currency.
    const prepared =
      isFixed && render.state.engine === engine
        ? (fixed ??= operation.prepare(attributes, engine.settings.currency))
        : operation.run;
    return callOperation(
      installation,
      prepared,
      render.readerIn(context),
      subjectOf(site, call, installation),
      attributes,
    );
  };
}

/** What the loop's status variable starts as, unless there are no items. Each round replaces it with its own next. */
function statusChain({ items, textAt, begin, end, step }: Sorted): object[] {
  const link = (status: object, next: object | undefined): object =>
    Object.defineProperty(status, STATUS_NEXT, { value: next });
  const first = items.reduceRight<object | undefined>((next, item, round) => {
    const position = { index: (begin ?? 0) + round * (step ?? 1), count: round + 1, first: round === 0, last: !next };
    return link(
      {
        current: item,
        message: textAt(round),
        ...position,
        begin: begin ?? null,
        end: end ?? null,
        step: step ?? null,
      },
      next,
    );
  }, undefined);
  return first ? [link({ [STATUS_ITEMS]: items }, first)] : [];
}

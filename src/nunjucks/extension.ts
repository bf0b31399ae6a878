import { isDate } from 'node:util/types';
import type { Attributes } from '../common/attributes';
import { BoundedCache } from '../common/bounded-cache';
import { FmtError, stringOf } from '../common/fmt-error';
import { escapeHtml, Markup } from '../message/html/escape';
import type { CallSite } from './call-site';
import { TagCompiler } from './compile-tag';
import type { Installation } from './installation';
import type { Callback, Node, Nodes, Parser, TemplateContext } from './internals';
import type { Render } from './render';
import { type Action, actionFor, readScope } from './tag-actions';
import { readTag, TAG_NAMES, OVERRIDABLE_TAGS } from './tag-syntax';
import { templateBeingCompiled } from './template-hook';
import { isOwnContext } from './template-variables';
import { renderFor } from './waits';

const REMEMBERED_SITES = 20_000;

/** What is worked out once for each tag of the templates. */
interface PreparedSite {
  readonly site: CallSite;
  /** The literal attributes, without `scope`. Absent if there are none. */
  readonly literals: Attributes | undefined;
  readonly scope: unknown;
  /** Where a computed `scope` is among a call's values, or -1. */
  readonly scopeIndex: number;
  action: Action | undefined;
}

/** The Nunjucks extension. Compiled templates call `print`, `capture` and `leave`, and `evaluate` through a filter. */
export class FmtExtension {
  /** By the JSON that a compiled call passes. */
  private readonly sites = new BoundedCache<string, PreparedSite>(REMEMBERED_SITES);

  constructor(private readonly installation: Installation) {}

  /** Nunjucks asks each time that it meets a tag, so another extension wins even if it was added later. */
  get tags(): readonly string[] {
    const others = this.installation.env.extensionsList.filter((each) => each !== this);
    return TAG_NAMES.filter(
      (name) => !OVERRIDABLE_TAGS.includes(name) || !others.some(({ tags }) => tags?.includes(name)),
    );
  }

  parse(parser: Parser, nodes: Nodes): Node {
    const template = templateBeingCompiled();
    return new TagCompiler(readTag(parser, template), nodes, template, this.installation.env.asyncFilters).compile();
  }

  print(context: TemplateContext, siteJson: string, subject: unknown, ...values: unknown[]): string {
    const prepared = this.sites.getOrCreate(siteJson, prepareSite);
    const render = renderFor(context, this.installation);
    const result = this.run(prepared, render, context, subject, values);
    if (prepared.site.tag === 'message') return result as string;
    if (result instanceof Markup) return result.html;
    const text = typeof result === 'string' ? result : printed(result);
    return this.installation.env.opts.autoescape ? escapeHtml(text) : text;
  }

  evaluate(context: TemplateContext, siteJson: string, subject: unknown, values: unknown[]): unknown {
    const prepared = this.sites.getOrCreate(siteJson, prepareSite);
    return this.run(prepared, renderFor(context, this.installation), context, subject, values);
  }

  /** Renders a body for the call that follows. `done` is given only where the body has an async filter. */
  capture(context: TemplateContext, body: (finished: Callback<string>) => void, done?: Callback<string>): void {
    const { position } = renderFor(context, this.installation);
    const outer = position.params;
    const params: unknown[] = (position.params = []);
    body((error, text = '') => {
      position.params = outer;
      position.lastBody = { text: text.trim(), params };
      if (done) done(error, '');
      else if (error) throw error as Error;
    });
    if (!done && position.params === params) {
      throw new FmtError(
        'invalid-option',
        "a template that a tag's body includes cannot wait for an async filter or loader",
      );
    }
  }

  leave(context: TemplateContext): void {
    renderFor(context, this.installation).leave();
  }

  private run(
    prepared: PreparedSite,
    render: Render,
    context: TemplateContext,
    subject: unknown,
    values: unknown[],
  ): unknown {
    const { site } = prepared;
    const count = site.computed.length;
    const attributes = count > 0 ? withComputed(prepared, values) : prepared.literals;
    const positional = count > 0 ? values.slice(count) : values;
    const scope = prepared.scopeIndex < 0 ? prepared.scope : values[prepared.scopeIndex];
    try {
      prepared.action ??= actionFor(site, this.installation);
      const result = prepared.action({ render, context, subject, attributes, scope, positional });
      if (site.variable === undefined || site.tag === 'sortedForEach') return result;
      const value = this.installation.safeStrings.fromCore(result);
      if (scope === undefined) return value;
      const visible = render.variables.set(readScope(scope), site.variable, value);
      // The variables of a macro that the application keeps are shared by all visitors.
      if (isOwnContext(context)) context.ctx[site.variable] = visible;
      return visible;
    } catch (error) {
      throw error instanceof FmtError ? located(error, site) : error;
    }
  }
}

function withComputed({ site, literals, scopeIndex }: PreparedSite, values: readonly unknown[]): Attributes {
  const attributes = { ...literals };
  site.computed.forEach((name, index) => {
    if (index !== scopeIndex) attributes[name] = values[index];
  });
  return attributes;
}

/** A parsed date prints as ISO 8601, since `Date`'s own text shows the host's zone. */
function printed(value: unknown): string {
  if (value === undefined || value === null) return '';
  return stringOf(isDate(value) ? value.toJSON() : value);
}

function located(error: FmtError, { template, line, column, tag }: CallSite): FmtError {
  const place = `${template === undefined ? '' : `(${template}) `}[Line ${line}, Column ${column}]`;
  const placed = new FmtError(error.code, `${place} ${tag}: ${error.message}`, { input: error.input, cause: error });
  // With a `lineno`, Nunjucks does not add its own, which is that of the last function call.
  return Object.assign(placed, { file: template, line, lineno: line });
}

function prepareSite(json: string): PreparedSite {
  const site = JSON.parse(json) as CallSite;
  const { scope, ...others } = site.literals;
  const literals = Object.keys(others).length > 0 ? others : undefined;
  return { site, literals, scope, scopeIndex: site.computed.indexOf('scope'), action: undefined };
}

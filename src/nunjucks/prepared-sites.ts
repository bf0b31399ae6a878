import type { Attributes } from '../common/attributes';
import { BoundedCache } from '../common/bounded-cache';
import type { CallSite } from './call-site';
import type { Action } from './tag-actions';

export interface PreparedSite {
  readonly json: string;
  readonly site: CallSite;
  /** The literal attributes, without `scope`. Absent if there are none. */
  readonly literals: Attributes | undefined;
  readonly scope: unknown;
  /** Where a computed `scope` is among a call's values, or -1. */
  readonly scopeIndex: number;
  action: Action | undefined;
  /** The site that ran after this one last time. */
  next: PreparedSite | undefined;
}

const REMEMBERED_SITES = 20_000;

/** What was prepared for each tag of the templates, by the JSON that its compiled call passes. */
export class PreparedSites {
  private readonly byJson = new BoundedCache<string, PreparedSite>(REMEMBERED_SITES);
  private last: PreparedSite | undefined;

  /** Tags mostly run in the same order as before, and trying that first is cheaper than a lookup. */
  get(json: string): PreparedSite {
    const { last } = this;
    if (last?.next?.json === json) return (this.last = last.next);
    this.last = this.byJson.getOrCreate(json, prepareSite);
    if (last) last.next = this.last;
    return this.last;
  }
}

function prepareSite(json: string): PreparedSite {
  const site = JSON.parse(json) as CallSite;
  const { scope, ...others } = site.literals;
  const literals = Object.keys(others).length > 0 ? others : undefined;
  return {
    json,
    site,
    literals,
    scope,
    scopeIndex: site.computed.indexOf('scope'),
    action: undefined,
    next: undefined,
  };
}

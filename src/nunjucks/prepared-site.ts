import type { Attributes } from '../common/attributes';
import type { CallSite } from './call-site';
import type { Action } from './tag-actions';

/** What is worked out once for each tag of the templates. */
export interface PreparedSite {
  readonly site: CallSite;
  /** The literal attributes, without `scope`. Absent if there are none. */
  readonly literals: Attributes | undefined;
  readonly scope: unknown;
  /** Where a computed `scope` is among a call's values, or -1. */
  readonly scopeIndex: number;
  action: Action | undefined;
}

export function prepareSite(json: string): PreparedSite {
  const site = JSON.parse(json) as CallSite;
  const { scope, ...others } = site.literals;
  const literals = Object.keys(others).length > 0 ? others : undefined;
  return { site, literals, scope, scopeIndex: site.computed.indexOf('scope'), action: undefined };
}

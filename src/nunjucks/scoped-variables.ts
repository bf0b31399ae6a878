import { type Scope, SCOPES } from '../catalog/config';
import type { ContextState } from '../context/context-state';
import type { Installation } from './installation';
import type { Variables } from './internals';

export interface ScopedVariable {
  readonly value: unknown;
  readonly scope: Scope;
  /** The route has passed a variable of the same name, which wins. */
  readonly isHidden: boolean;
}

/** The variables that tags have set with a `scope`, as one render sees them. The narrower scope wins, as in JSTL. */
export class ScopedVariables {
  /** The names that belong to the request or the session. */
  readonly requestNames = new Set<string>();
  private byName: Map<string, ScopedVariable> | undefined;

  constructor(
    private readonly installation: Installation,
    private readonly state: ContextState,
    data: Variables,
  ) {
    const { adapter } = state;
    for (const [name, value] of adapter?.sessionVariables() ?? []) {
      // The host merges the application's variables into the route's.
      const isApplications =
        data[name] === adapter!.locals('application')[name] && !Object.hasOwn(adapter!.locals('request'), name);
      this.add(name, { value: installation.safeStrings.fromCore(value), scope: 'session', isHidden: !isApplications });
    }
    for (const [name, value] of adapter?.requestVariables() ?? [])
      this.add(name, { value, scope: 'request', isHidden: data[name] !== value });
  }

  get(name: string): ScopedVariable | undefined {
    return this.byName?.get(name);
  }

  /** Gives the value that the rest of the render sees under this name. */
  set(scope: Scope, name: string, value: unknown): unknown {
    const {
      installation: { env, safeStrings },
      state,
    } = this;
    const locals = state.adapter?.locals('request') ?? {};
    const known = this.get(name);
    const isInRequest = known?.scope !== 'page' && Object.hasOwn(locals, name);
    const rival: ScopedVariable | undefined = isInRequest
      ? { value: locals[name], scope: 'request', isHidden: false }
      : known;
    if (scope === 'session')
      state.requireAdapter().setVariable(scope, name, safeStrings.isSafe(value) ? safeStrings.toCore(value) : value);
    else if (scope !== 'page') state.adapter?.setVariable(scope, name, value);
    if (scope === 'application') env.globals[name] = value;
    const winner =
      rival && SCOPES.indexOf(rival.scope) < SCOPES.indexOf(scope) ? rival : { value, scope, isHidden: false };
    this.add(name, winner);
    return winner.value;
  }

  private add(name: string, variable: ScopedVariable): void {
    if (this.state.adapter && ['request', 'session'].includes(variable.scope)) this.requestNames.add(name);
    (this.byName ??= new Map()).set(name, variable);
  }
}

import type { Request } from 'express';

/** What Express 4 and 5 keep of each thing that is mounted. */
interface Layer {
  readonly name: string;
  readonly handle: { stack?: readonly Layer[] };
  readonly route?: unknown;
  readonly slash?: boolean;
  readonly regexp?: { fast_slash?: boolean };
}

/** Whether something that matches on the path is mounted before `handler`, and so sees the language prefix. */
export function comesAfterRoutes({ app }: Request, handler: object): boolean {
  // Express 4 throws for `router`.
  const { stack } = (app as { _router?: Layer['handle'] })._router ?? (app.router as Layer['handle']);
  return layersBefore(stack ?? [], handler)?.some(matchesOnPath) ?? false;
}

function layersBefore(stack: readonly Layer[], handler: object): Layer[] | undefined {
  for (const [index, { handle }] of stack.entries()) {
    const inner = handle === handler ? [] : handle.stack && layersBefore(handle.stack, handler);
    if (inner) return [...stack.slice(0, index), ...inner];
  }
  return undefined;
}

function matchesOnPath({ name, handle, route, slash, regexp }: Layer): boolean {
  // Static files have no language, and guard nothing.
  if (name === 'serveStatic') return false;
  return route !== undefined || !(slash ?? regexp?.fast_slash) || (handle.stack?.some(matchesOnPath) ?? false);
}

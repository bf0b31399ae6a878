import type { Application, Request } from 'express';

/** What Express 4 and 5 keep of each thing that is mounted. */
interface Layer {
  readonly name: string;
  readonly handle: { stack?: readonly Layer[] };
  readonly route?: { path: unknown };
  readonly slash?: boolean;
  readonly regexp?: { fast_slash?: boolean };
  match(path: string): boolean;
}

type Mounted = Application & { parent?: Mounted };

/** Whether something that matches on the path is mounted before `handler`, and so sees the language prefix. */
export function comesAfterRoutes({ app, baseUrl }: Request, handler: object): boolean {
  if (layersBefore(stackOf(app), handler)?.some(matchesOnPath)) return true;
  let mountPath = baseUrl;
  for (let inner: Mounted = app; inner.parent; inner = inner.parent) {
    const base = inner.parent.parent ? inner.parent.path().replace(/\/+/g, '/').replace(/\/$/, '') : '';
    if (guardsBelow(stackOf(inner.parent), mountPath.slice(base.length))) return true;
    mountPath = base;
  }
  return false;
}

/** Whether a parent app has something for paths below a sub-app's, and before that. */
function guardsBelow(stack: readonly Layer[], mountPath: string): boolean {
  const takesAll = (layer: Layer): boolean => layer.match(mountPath || '/');
  const own = stack.findLastIndex((layer) => layer.name === 'mounted_app' && takesAll(layer));
  return stack.slice(0, Math.max(own, 0)).some((layer) => {
    if (mountPath === '') return matchesOnPath(layer);
    // Only a route tells its path. Another sub-app, and what sees all of this one's requests, are no concern.
    if (layer.route) return typeof layer.route.path !== 'string' || layer.route.path.startsWith(`${mountPath}/`);
    return (
      layer.name !== 'mounted_app' && matchesOnPath(layer) && (layer.handle.stack !== undefined || !takesAll(layer))
    );
  });
}

function stackOf(app: Application): readonly Layer[] {
  const routers = app as unknown as { _router?: Layer['handle']; router: Layer['handle'] };
  // Express 4 throws for `router`.
  return (routers._router ?? routers.router).stack ?? [];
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

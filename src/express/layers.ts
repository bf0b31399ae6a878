// Express keeps what is mounted as a stack of layers. This file holds all that the library knows of their insides, in
// Express 4 and 5.

import type { Server } from 'node:http';
import type { Application, Request } from 'express';

/** One route, router, app or middleware that is mounted. */
export interface MountedLayer {
  readonly name: string;
  readonly handle: {
    readonly length: number;
    readonly fmtTagsMiddleware?: object;
    readonly stack?: readonly MountedLayer[];
  };
  readonly route?: {
    readonly path: unknown;
    readonly stack: readonly MountedLayer[];
    readonly methods: Readonly<Record<string, boolean>>;
  };
  /** What the last `match` found, unless that returns it. */
  readonly path?: string;
  readonly params?: object;
  readonly slash?: boolean;
  readonly rawPath?: unknown;
  readonly matchers?: readonly { readonly name: string }[];
  readonly regexp?: RegExp & { readonly fast_slash?: boolean };
  match(path: string): boolean | LayerMatch;
}

/** The start of a path that a layer takes, and the values of its `:name`s. */
interface LayerMatch {
  readonly path: string;
  readonly params: object;
}

/** An app, with the one that it was mounted on by `app.use`. */
export type MountedApp = Application & { readonly parent?: MountedApp };

function isApp(handler: unknown): handler is MountedApp {
  return typeof handler === 'function' && 'handle' in handler && 'set' in handler;
}

/** The apps that a request has passed, as far as they are known, from the innermost to the outermost. */
export function appsOf(req: Request): MountedApp[] {
  const apps: MountedApp[] = [];
  for (let app: MountedApp | undefined = req.app; app; app = app.parent) apps.push(app);
  // A sub-app within a router does not know its parent, so only the server can tell the outermost app.
  const served = (req.socket as { server?: Server } | undefined)?.server?.listeners('request').find(isApp);
  return served && served !== apps.at(-1) ? [...apps, served] : apps;
}

/** An app's layers, in their order. */
export function stackOf(app: Application): readonly MountedLayer[] {
  const routers = app as unknown as { _router?: MountedLayer['handle']; router?: MountedLayer['handle'] };
  // Express 4 throws for `router`.
  return ('lazyrouter' in app ? routers._router : routers.router)?.stack ?? [];
}

/** The layers within a router, or within an app that a router holds. `app.use` hides a sub-app's. */
export function layersWithin({ handle }: MountedLayer): readonly MountedLayer[] | undefined {
  return isApp(handle) ? stackOf(handle) : handle.stack;
}

/** Returns undefined if the layer is not for this path. */
export function matchOf(layer: MountedLayer, path: string): LayerMatch | undefined {
  const found = layer.match(path || '/');
  return found === true ? { path: layer.path ?? '', params: layer.params ?? {} } : found || undefined;
}

/** Whether a layer was mounted without a path, and so sees every request. */
export function takesEveryPath({ route, slash, regexp }: MountedLayer): boolean {
  return route === undefined && (slash ?? regexp?.fast_slash) === true;
}

/**
 * The paths that a layer was mounted on. Returns undefined if one is a regular expression, or if Express does not tell.
 * Early releases of Express 5 only tell whether a path matches, so `candidates` are tried there.
 */
export function pathsOf(layer: MountedLayer, candidates: readonly string[]): readonly string[] | undefined {
  const given = layer.route?.path ?? layer.rawPath;
  if (given !== undefined) {
    const paths: unknown[] = [given].flat(Infinity);
    return paths.every((path) => typeof path === 'string') ? paths : undefined;
  }
  if (layer.regexp) {
    const plain = /^\^((?:\\[/.]|[\w~-])+)\\\/\?\(\?=\\\/\|\$\)$/.exec(layer.regexp.source)?.[1];
    return plain === undefined ? undefined : [plain.replaceAll('\\', '')];
  }
  const hasOnePath = layer.matchers?.length === 1 && layer.matchers[0]!.name !== 'regexpMatcher';
  const isOwn = (path: string): boolean => {
    const match = matchOf(layer, path);
    return match?.path === path && Object.keys(match.params).length === 0;
  };
  const own = hasOnePath && candidates.find(isOwn);
  return own ? [own] : undefined;
}

/** Whether the application has written out each segment of a mount point. In `/invite/:token`, one is the visitor's. */
export function isFixedMount(req: Request, mount: string): boolean {
  const segments = mount.split('/');
  const candidates = segments.flatMap((_, from) =>
    segments.slice(from + 1).map((_, count) => `/${segments.slice(from + 1, from + 2 + count).join('/')}`),
  );
  const wordsIn = (stack: readonly MountedLayer[]): string[] =>
    stack.flatMap((layer) => [
      ...(layer.route ? [] : (pathsOf(layer, candidates) ?? [])).flatMap((path) => path.toLowerCase().split('/')),
      ...wordsIn(layersWithin(layer) ?? []),
    ]);
  const words = new Set(appsOf(req).flatMap((app) => wordsIn(stackOf(app))));
  return segments.every((segment) => segment === '' || words.has(segment.toLowerCase()));
}

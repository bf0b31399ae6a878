import type { Engine } from '../catalog/engine';
import type { Environment, Runtime } from './internals';
import type { SafeStrings } from './safe-strings';

/** What `install` joins. */
export interface Installation {
  readonly env: Environment;
  readonly engine: Engine;
  readonly safeStrings: SafeStrings;
  /** What compiled templates get in place of the environment and of Nunjucks' runtime. */
  readonly compiledEnv: Environment;
  readonly runtime: Runtime;
}

export const installations = new WeakMap<Environment, Installation>();

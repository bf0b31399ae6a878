import type { Engine } from '../catalog/engine';
import type { Environment } from './internals';
import type { SafeStrings } from './safe-strings';

/** What `install` joins. */
export interface Installation {
  readonly env: Environment;
  readonly engine: Engine;
  readonly safeStrings: SafeStrings;
}

export const installations = new WeakMap<Environment, Installation>();

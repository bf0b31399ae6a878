import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import type { CheckOptions } from '../check/check-project';
import type { FmtOptions } from '../fmt-options';
import { readConfig } from './config-file';

/** The flags that stand for an entry of the configuration. A command's own flags come with them. */
export interface Flags {
  config?: string;
  locales?: string[];
  basename?: string;
  bundle?: string[];
  language?: string[];
  fallbackLocale?: string;
  syntax?: FmtOptions['syntax'];
  apostrophes?: FmtOptions['apostrophes'];
  references?: boolean;
  currency?: string;
  views?: string[];
  code?: string[];
  ignore?: string[];
  keyFunction?: string[];
}

/** Lays a command's flags over the configuration file. */
export async function optionsFrom(flags: Flags): Promise<CheckOptions> {
  const { file, config = {} } = (await readConfig(flags.config)) ?? {};
  const located = (path: string): string => (file === undefined ? path : locate(path, file));
  const { options = {} } = config;
  const sources = (options.sources ?? ['locales']).map((source) =>
    typeof source === 'string' ? located(source) : source,
  );
  return {
    ...flags,
    fmt: {
      ...options,
      sources: flags.locales ?? sources,
      basename: flags.basename ?? options.basename,
      basenames: flags.bundle ?? options.basenames,
      locales: flags.language ?? options.locales,
      fallbackLocale: flags.fallbackLocale ?? options.fallbackLocale,
      syntax: flags.syntax ?? options.syntax,
      apostrophes: flags.apostrophes ?? options.apostrophes,
      references: flags.references ?? options.references,
      currency: flags.currency ?? options.currency,
    },
    sourcesFrom: flags.locales ? undefined : file,
    i18next: config.i18next ?? {},
    views: flags.views ?? config.views?.map(located),
    code: flags.code ?? config.code?.map(located),
    ignore: flags.ignore ?? config.ignore,
    keyFunctions: flags.keyFunction ?? config.keyFunctions,
  };
}

/** As for the server, a path starts at the working folder. One that is only found beside the configuration starts there. */
function locate(path: string, configFile: string): string {
  const beside = join(dirname(configFile), path);
  return !isAbsolute(path) && !existsSync(path) && existsSync(beside) ? beside : path;
}

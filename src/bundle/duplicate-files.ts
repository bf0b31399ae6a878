// Two files may claim the same locale of one bundle, as `messages_de.properties` and `messages_de.json` do. A file's name can
// have several meanings, and some of them are only guesses. A guess that clashes is dropped with a warning. A clash of
// certain meanings is an error, since either choice would hide someone's texts.

import { FmtError } from '../common/fmt-error';
import { bundleId, type BundleName } from './bundle-name';
import { BUNDLE_FILE } from './formats/file-formats';
import type { Texts } from './message-source';

/** One locale's messages in one file. */
export interface BundleFile extends Texts {
  readonly path: string;
  /** What the file's name can mean, likeliest first. */
  readonly names: readonly BundleName[];
}

/** A file has lost a meaning to another file. */
interface Clash {
  readonly error: FmtError;
  /** False if the meaning was only a guess. */
  readonly isCertain: boolean;
}

/** Takes from each file the meanings that another file owns. All meanings of a file that `mayBeForeign` are guesses. */
export function withOneFilePerLocale(
  files: readonly BundleFile[],
  mayBeForeign: (path: string) => boolean,
): { files: BundleFile[]; clashes: Clash[] } {
  const isCertain = (file: BundleFile, name: BundleName): boolean => !name.isGuess && !mayBeForeign(file.path);
  const inOrder = [
    ...files.filter(({ path }) => !mayBeForeign(path)),
    ...files.filter(({ path }) => mayBeForeign(path)),
  ];
  const rivals = rivalsOf(inOrder, isCertain);

  const clashes = inOrder.flatMap((file) => {
    const lost = file.names.filter((name) => rivals.get(file)!.has(name));
    // One error and one warning are enough for a file.
    return [true, false].flatMap((certainty) => {
      const name = lost.find((each) => isCertain(file, each) === certainty);
      return name ? { error: duplicateError(file, name, rivals.get(file)!.get(name)!), isCertain: certainty } : [];
    });
  });
  const kept = files.map((file) => ({ ...file, names: file.names.filter((name) => !rivals.get(file)!.has(name)) }));
  return { files: kept.filter(({ names }) => names.length > 0), clashes };
}

/** For each file, the meanings that it loses, each with the file that owns it. */
function rivalsOf(
  files: readonly BundleFile[],
  isCertain: (file: BundleFile, name: BundleName) => boolean,
): Map<BundleFile, Map<BundleName, BundleFile>> {
  const idOf = ({ basename, locale }: BundleName): string => `${locale} ${bundleId(basename)}`;
  const owners = new Map<string, BundleFile>();
  // Of its certain meanings, a file owns only the likeliest. `a_en_IN` and `a_en_ID` could both be read as the Indonesian of
  // `a_en`, and that is no clash.
  for (const file of files) {
    const likeliest = file.names.find((name) => isCertain(file, name));
    if (likeliest && !owners.has(idOf(likeliest))) owners.set(idOf(likeliest), file);
  }
  // A guess gets what is still free, in the order of the files.
  const rivals = new Map(files.map((file) => [file, new Map<BundleName, BundleFile>()]));
  for (const file of files) {
    for (const name of file.names) {
      const owner = owners.get(idOf(name));
      if (!owner && !isCertain(file, name)) owners.set(idOf(name), file);
      if (owner && owner !== file && !areTwins(file, owner)) rivals.get(file)!.set(name, owner);
    }
  }
  return rivals;
}

function duplicateError(file: BundleFile, { basename, locale }: BundleName, owner: BundleFile): FmtError {
  const what = locale === '' ? 'the root' : `the locale ${locale}`;
  const reason = `this file and ${owner.path} both hold ${what} of the bundle "${basename}"; merge them`;
  return new FmtError('duplicate-file', reason, { file: file.path, line: file.messages[0]?.line ?? 1 });
}

/** Java projects keep a copy under a language's old code (`iw` for `he`), since each release of Java looks for only one. */
function areTwins(one: BundleFile, other: BundleFile): boolean {
  const spelling = ({ path }: BundleFile): string =>
    path
      .replace(BUNDLE_FILE, '')
      .toLowerCase()
      .replace(/[-./\\]/g, '_');
  const codes = (file: BundleFile): string => spelling(file).split('_').sort().join();
  if (codes(one) === codes(other)) return false;
  const textsOf = ({ messages }: BundleFile): Map<string, string> =>
    new Map(messages.map(({ key, text }) => [key, text]));
  const others = textsOf(other);
  return [...textsOf(one)].every(([key, text]) => (others.get(key) ?? text) === text);
}

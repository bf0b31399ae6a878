import type { Remark } from '../check/finding';
import { factsOf, factsOfKey, type MessageFacts, textsWith } from '../check/message-facts';
import { checkMessage } from '../check/message-rules';
import { checkTranslation } from '../check/translation-rules';
import { quote } from '../common/fmt-error';
import type { Catalog } from '../catalog/catalog';
import { guardMarkup } from '../check/markup-guard';
import type { Translation, Workspace } from './workspace';

/** What the checker's rules and the guard say of a text. An error among them refuses it. */
export function review(workspace: Workspace, translation: Translation, key: string, text: string): Remark[] {
  const { settings } = workspace;
  const { locale } = translation;
  const source = workspace.sourceOf(translation);
  const factsIn = (catalog: Catalog): MessageFacts[] =>
    catalog.stored(key) ? [factsOfKey(key, textsWith(catalog), catalog.stored(key)!.layer.language, settings)] : [];
  // The file's source text leads, since it shows what the code passes, whatever an edit has left out.
  const catalogs = [workspace.shippedCatalog(source), workspace.catalog(source), workspace.shippedCatalog(translation)];
  const trusted = catalogs.flatMap(factsIn);
  const facts = factsOfKey(key, textsWith(workspace.catalog(translation), key, text), locale, settings);
  const remarks = [
    ...checkMessage(facts, settings),
    ...checkTranslation(facts, trusted[0]!),
    ...guardMarkup(facts, trusted),
  ];
  if (!settings.references || remarks.some(({ severity }) => severity === 'error')) return remarks;

  // What a reference takes in may change later, so the text must be harmless without that too.
  const unexpanded = (written: string): MessageFacts => factsOf(written, locale, settings.apostrophes);
  const trustedTexts = catalogs.flatMap((catalog) => catalog.stored(key)?.message.text ?? []);
  return [
    ...remarks,
    ...guardMarkup(unexpanded(text), [...trusted, ...trustedTexts.map(unexpanded)]),
    ...reviewReferrers(workspace, key, text, trusted),
  ];
}

/** A harmless text can still form markup with a message that takes it in, in any bundle or language. */
export function reviewReferrers(
  workspace: Workspace,
  key: string,
  text: string | undefined,
  trusted: readonly MessageFacts[],
): Remark[] {
  const { settings } = workspace;
  const translations = settings.references
    ? workspace.basenames.flatMap((basename) => workspace.localesOf(basename).map((locale) => ({ basename, locale })))
    : [];
  for (const translation of translations) {
    const catalog = workspace.catalog(translation);
    const referrers = catalog
      .keys('')
      .filter((each) => each !== key && catalog.stored(each)!.message.text.includes('${'));
    for (const referrer of referrers) {
      const [before, after, shipped] = [
        textsWith(catalog),
        textsWith(catalog, key, text),
        textsWith(workspace.shippedCatalog(translation)),
      ].map((textOf) => factsOfKey(referrer, textOf, translation.locale, settings));
      const [refusal] = before!.text === after!.text ? [] : guardMarkup(after!, [before!, shipped!, ...trusted]);
      if (refusal)
        return [{ ...refusal, message: `The message ${quote(referrer)} takes this one in. ${refusal.message}` }];
    }
  }
  return [];
}

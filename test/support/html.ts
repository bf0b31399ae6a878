import { parseFragment } from 'parse5';

/** The elements that a browser would make of the HTML. */
export function elementsOf(html) {
  const below = (node) => (node.childNodes ?? []).flatMap((child) => (child.tagName ? [child, ...below(child)] : []));
  return below(parseFragment(html)).map(({ tagName, attrs }) => ({
    tagName,
    attributes: Object.fromEntries(attrs.map(({ name, value }) => [name, value])),
  }));
}

export function shapeOf(html) {
  return elementsOf(html).map(({ tagName, attributes }) => [tagName, ...Object.keys(attributes)].join(' '));
}

import { extracted } from '../support/extraction';

const outcomeOf = (view, options) => {
  const { views, messages, output } = extracted({ 'page.njk': view }, options);
  return { view: views['page.njk'], messages, listed: output.split('\n').filter((line) => line.startsWith('views/')) };
};

test.each([
  [
    'a sentence keeps its link, and its values get names',
    '<p>\r\n  Hello {{ user.name }}, read <a href="{{ routes.terms }}">our terms</a>.\r\n</p>',
    '<p>\r\n  {{ "page.hello" | message(name=user.name | asText, termsUrl=routes.terms | asText) }}\r\n</p>',
    { 'page.hello': 'Hello {name}, read <a href="{termsUrl}">our terms</a>.' },
  ],
  [
    "a string keeps its quotes, also in a summary list's value",
    "{{ govukSummaryList({ rows: [{ value: { text: 'Not used yet' } }] }) }}",
    "{{ govukSummaryList({ rows: [{ value: { text: 'page.notUsedYet' | messageText } }] }) }}",
    { 'page.notUsedYet': 'Not used yet' },
  ],
  [
    'a hidden label that leads up to a value is one sentence with it',
    '<span class="hidden">View the profile of</span> {{ person | nameOf }}',
    '{{ "page.viewTheProfileOf" | message(personName=person | nameOf | asText) }}',
    { 'page.viewTheProfileOf': '<span class="hidden">View the profile of</span> {personName}' },
  ],
  [
    'a condition within a sentence gives a whole message for each case',
    '<p>You have no {% if closed %}closed{% else %}open{% endif %} cases.</p>',
    '<p>{{ "page.youHaveNoClosedCases" | message if closed else "page.youHaveNoOpenCases" | message }}</p>',
    { 'page.youHaveNoClosedCases': 'You have no closed cases.', 'page.youHaveNoOpenCases': 'You have no open cases.' },
  ],
  [
    'code in a sentence stays in the view',
    'Run <code>npm test</code> first',
    '{{ "page.runFirst" | message(code="npm test") }}',
    { 'page.runFirst': 'Run <code>{code}</code> first' },
  ],
  [
    'a new sentence after a message moves alone',
    '{{ "old" | message }} Come back soon.',
    '{{ "old" | message }} {{ "page.comeBackSoon" | message }}',
    { 'page.comeBackSoon': 'Come back soon.' },
  ],
])('%s', (_title, before, view, messages) => {
  expect(outcomeOf(before)).toEqual({ view, messages, listed: [] });
});

test.each([
  ['{{ n }} item{% if n != 1 %}s{% endif %} left', 'hand-made plural'],
  ['<p>{{ n }} item{% if n != 1 %}s{% endif %}</p>', 'hand-made plural'],
  ['Sold by {% for x in xs %}{{ x }} and{% endfor %} others', 'in the middle of its sentence'],
  ['Please <a onclick="go({{ id }})">try again</a> now', 'a tag with a script'],
  ['<select><option>Green tea</option></select>', 'the value that the form submits'],
  ['{% set title = "Home page" %}{{ title }}{% if title == "Home page" %}!{% endif %}', 'also compares it'],
  ['{{ "read the manual" | docsLink | safe }}', 'A filter'],
  ['Read {{ "terms" | message }} before you pay', 'a message already'],
])('%s is left and listed', (view, reason) => {
  expect(outcomeOf(`\n${view}`)).toEqual({
    view: `\n${view}`,
    messages: {},
    listed: [expect.stringMatching(new RegExp(`^views/page.njk:2: .*${reason}`))],
  });
});

test('a plural of whole sentences moves, and is listed', () => {
  const { messages, listed } = outcomeOf('{% if n == 1 %}One record{% else %}{{ n }} records{% endif %}');
  expect(Object.values(messages).sort()).toEqual(['One record', '{n} records']);
  expect(listed).toEqual([expect.stringContaining('hand-made plural')]);
});

test('an attribute in a string of HTML is listed', () => {
  expect(outcomeOf(`{{ box({ html: '<a title="Our team">Contact us</a>' }) }}`).listed).toEqual([
    expect.stringContaining('"Our team": It stands in an attribute'),
  ]);
});

test('a key that a bundle has, or that a view asks for, is not taken', () => {
  const bundles = { 'messages.properties': 'page.save=Keep', 'messages_de.properties': 'page.back=Zurück' };
  const { view } = outcomeOf('<p>Save</p><p>Back</p><p>Next</p><p>{{ "page.next" | message }}</p>', { bundles });
  expect(view.match(/page\.\w+/g)).toEqual(['page.save2', 'page.back2', 'page.next2', 'page.next']);
});

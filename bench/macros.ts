import { strictEqual } from 'node:assert';
import { dirname, join } from 'node:path';
import { Environment, FileSystemLoader, Template } from 'nunjucks';
import { storefrontFmt } from './contenders';
import { inTurn, microseconds, report } from './measure';
import { numbered } from './storefront';

const PAGES_PER_ROUND = 20;
const COMPONENTS = { Input: 'input', Radios: 'radios', SummaryList: 'summary-list', Button: 'button' };

const PAGE = `{% extends "govuk/template.njk" %}
${Object.entries(COMPONENTS)
  .map(([name, folder]) => `{% from "govuk/components/${folder}/macro.njk" import govuk${name} %}`)
  .join('\n')}
{% block content %}
  {% for name in names %}{{ govukInput({ id: name, name: name, label: { text: name }, hint: { text: name } }) }}{% endfor %}
  {{ govukRadios({ name: "choice", fieldset: { legend: { text: "Choose" } }, items: items }) }}
  {{ govukSummaryList({ rows: rows }) }}
  {{ govukButton({ text: "Continue" }) }}
{% endblock %}`;

/** What `install` costs or saves on a page of GOV.UK's macros that uses none of the library. */
export function benchMacros(): void {
  const components = join(dirname(require.resolve('govuk-frontend/package.json')), 'dist');
  const names = numbered('field', 10);
  const data = {
    names,
    items: names.map((name) => ({ value: name, text: name })),
    rows: names.map((name) => ({
      key: { text: name },
      value: { text: name },
      actions: { items: [{ href: '/', text: 'Change' }] },
    })),
  };
  const environment = (): Environment => new Environment(new FileSystemLoader(components));
  const pages = [environment(), storefrontFmt().install(environment())].map((env) => new Template(PAGE, env));
  strictEqual(pages[1]!.render(data), pages[0]!.render(data));
  const timeOf = (page: Template) => (): number =>
    microseconds(() => Array.from({ length: PAGES_PER_ROUND }, () => Buffer.byteLength(page.render(data)))) /
    PAGES_PER_ROUND;
  const [plain, installed] = inTurn(45, pages.map(timeOf));
  console.log("A page of GOV.UK's macros");
  report(`time with the library installed, against ${plain!.toFixed(0)} µs without`, installed! / plain!);
}

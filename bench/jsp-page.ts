import { LOCALE, messages, REGIONS, template, TIME_ZONE } from './storefront';

export const JAVA_MESSAGES = messages('{0}', (key) => [[key, '{0,choice,1#ein Artikel|1<{0} Artikel}']]);

/** The storefront in JSP. It makes its data as `pageData` does, and gets its list sorted, since JSTL cannot sort. */
export function jspPage(): string {
  const collator = new Intl.Collator(LOCALE);
  const sorted = REGIONS.map((code) => `region${code}`).sort((one, other) =>
    collator.compare(JAVA_MESSAGES[one]!, JAVA_MESSAGES[other]!),
  );
  const withParam = (value: string) => (key: string) =>
    `<fmt:message key="${key}"><fmt:param value="\${${value}}"/></fmt:message>`;
  const data = `<%!
    static final java.util.concurrent.atomic.AtomicLong PAGES = new java.util.concurrent.atomic.AtomicLong();
    static final String[] REGIONS = { ${sorted.map((key) => `"${key}"`).join(', ')} };
  %><%
    long number = PAGES.getAndIncrement();
    java.util.List<Object[]> rows = new java.util.ArrayList<Object[]>();
    for (long row = 0; row < 50; row++) {
      rows.add(new Object[] {
        (number * 7919 + row * 104729) % 2000000 / 100.0,
        new java.util.Date(1700000000000L + (number * 50 + row) * 730000)
      });
    }
    request.setAttribute("rows", rows);
    request.setAttribute("regions", REGIONS);
    request.setAttribute("user", "Kundin " + number);
    request.setAttribute("count", 1 + number % 7);
  %><fmt:setBundle basename="messages"/>`;
  return (
    data +
    template({
      label: (key) => `<fmt:message key="${key}"/>`,
      greeting: withParam('user'),
      items: withParam('count'),
      rows:
        '<c:forEach var="row" items="${rows}"><tr><td><fmt:formatNumber value="${row[0]}" type="currency" currencyCode="EUR"/></td>' +
        `<td><fmt:formatDate value="\${row[1]}" type="both" timeStyle="short" timeZone="${TIME_ZONE}"/></td></tr></c:forEach>`,
      regions: '<c:forEach var="key" items="${regions}"><option><fmt:message key="${key}"/></option></c:forEach>',
    })
  );
}

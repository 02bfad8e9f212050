package ru.pifos.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.playwright.AxeBuilder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows the demo's links as each kind of user, to one page of every shape. */
@Execution(ExecutionMode.CONCURRENT)
class PagesTest {

    /** The kinds of element on a page. Most pages are drawn from the same parts, so axe-core runs on each that shows a new kind. */
    private static final String ELEMENTS = """
            [...new Set([...document.body.querySelectorAll('*')].map(e => [e.parentElement.tagName, e.parentElement.className, e.tagName,
              e.className, e.getAttributeNames(), e.dataset.state, e.labels?.length, e.textContent.trim() === ''].join(' ')))]""";

    @Execution(ExecutionMode.SAME_THREAD)
    @ParameterizedTest
    @CsvSource({"senior,ru,80", "senior,en,80", "auditor,ru,45", "admin,ru,5"})
    void everyLinkedPageOpensCleanly(String username, String language, int atLeast) {
        Set<String> shapes = new HashSet<>(Set.of("/"));
        Deque<String> waiting = new ArrayDeque<>(List.of("/?lang=" + language));
        if (username.equals("senior")) {
            waiting.addAll(List.of(
                    "/funds/demo-bonds/payments",
                    "/funds/demo-bonds/manual-prices",
                    "/funds/demo-index/market-making",
                    "/funds/demo-index/deliveries",
                    "/funds/demo-bonds/suspensions",
                    "/funds/demo-warehouses/properties",
                    "/funds/demo-warehouses/distributions",
                    "/funds/demo-new/formation",
                    "/funds/demo-new/applications/new?kind=EXCHANGE"));
        }
        Set<Object> audited = new HashSet<>();
        List<String> faults = new ArrayList<>();
        try (Visit visit = new Visit(username)) {
            while (!waiting.isEmpty()) {
                String address = waiting.poll();
                int status = visit.page.navigate(address).status();
                String text = visit.page.innerText("body");
                if (status != 200 || text.contains("??") || text.contains("{0}")) {
                    faults.add(address + " answered " + status + " or shows a raw message");
                }
                if (Boolean.TRUE.equals(visit.page.evaluate("document.documentElement.scrollWidth > innerWidth"))) {
                    faults.add(address + " is wider than 1280 px");
                }
                if (language.equals("ru")
                        && !username.equals("auditor")
                        && audited.addAll((List<?>) visit.page.evaluate(ELEMENTS))) {
                    new AxeBuilder(visit.page)
                            .setLegacyMode(true).analyze().getViolations().stream()
                                    .filter(violation ->
                                            Set.of("serious", "critical").contains(violation.getImpact()))
                                    .forEach(violation -> faults.add(address + ": " + violation.getId() + " at "
                                            + violation.getNodes().get(0).getHtml()));
                }
                for (Object link : (List<?>)
                        visit.page.evaluate(
                                "[...document.querySelectorAll('a[href^=\"/\"]:not([download], #language)')].map(a => a.getAttribute('href'))")) {
                    if (!link.toString()
                                    .matches(
                                            "/funds/(?!demo-metals|demo-index/(days|deliveries/|market-making/|authorised-deals)|demo-bonds/(payments/batches|manual-prices|suspensions/)|demo-warehouses/(propert|apprais|lease|rent|insur|occup|vat|distrib|meeting|round|partial|earlier-income|enter/(propert|lease|meeting|ballot))|new).*")
                            && shapes.add(shape(link.toString()))) {
                        waiting.add(link.toString());
                    }
                }
            }
        }
        assertThat(faults).isEmpty();
        assertThat(shapes).hasSizeGreaterThanOrEqualTo(atLeast);
    }

    private static String shape(String address) {
        return address.replaceFirst("\\?(?!kind=RED).*", "")
                .replaceAll("(?<=/)[\\d-]+", "N")
                .replaceFirst("/users/edit/.*", "/users/edit");
    }
}

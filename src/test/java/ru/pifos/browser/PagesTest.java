package ru.pifos.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.args.AxeRunOptions;
import com.deque.html.axecore.playwright.AxeBuilder;
import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.util.HtmlUtils;

/**
 * Follows the demo's links as each kind of user, to one page of every shape. The browser draws every page once, in Russian for the user who
 * may do most. For the others it draws those whose markup shows something new.
 */
@Execution(ExecutionMode.CONCURRENT)
class PagesTest {

    /** The kinds of element on a page. Most pages are drawn from the same parts, so axe-core runs on each that shows a new kind. */
    private static final String ELEMENTS = """
            [...new Set([...document.body.querySelectorAll('*')].map(e => [e.parentElement.tagName, e.parentElement.className, e.tagName,
              e.className, e.getAttributeNames(), e.dataset.state, e.labels?.length, e.textContent.trim() === ''].join(' ')))]""";

    private static final Pattern CLASSES = Pattern.compile("class=\"[^\"]*\"");
    private static final Pattern LINK =
            Pattern.compile("<a\\s(?![^>]*(?:(?<=\\s)download\\b|id=\"language\"))[^>]*?href=\"(/[^\"]*)\"");

    /** One fund's pages, and those that only another fund has. */
    private static final Pattern OTHER_FUNDS = Pattern.compile(
            "/funds/(?!demo-metals|new"
                    + "|demo-ending/(termination|creditor|enter/creditor)|demo-index/(parallel-runs/|days|deliveries/|market-making/|authorised-deals)"
                    + "|demo-bonds/(confirmations/|payments/batches|manual-prices|suspensions/)"
                    + "|demo-warehouses/(propert|apprais|lease|rent|insur|occup|vat|distrib|meeting|round|partial|earlier-income|enter/(propert|lease|meeting|ballot))).*");

    private static final List<String> UNLINKED = List.of(
            "/funds/demo-bonds/payments",
            "/funds/demo-bonds/manual-prices",
            "/funds/demo-index/market-making",
            "/funds/demo-index/deliveries",
            "/funds/demo-bonds/suspensions",
            "/funds/demo-warehouses/properties",
            "/funds/demo-warehouses/distributions",
            "/funds/demo-new/formation",
            "/funds/demo-ending/termination",
            "/funds/demo-index/parallel-runs",
            "/funds/demo-new/applications/new?kind=EXCHANGE");

    /** The markup that has been drawn, by language, whoever it was drawn for. */
    private static final Map<String, Set<Object>> SEEN = new HashMap<>();

    private final List<String> faults = new ArrayList<>();
    private Set<Object> seen;

    @Test
    void theMenuStaysInViewOnALongPage() {
        try (Visit controller = new Visit("controller")) {
            controller.page.navigate("/audit");
            controller.page.locator("main tbody tr").last().scrollIntoViewIfNeeded();

            PlaywrightAssertions.assertThat(controller.page.locator("h1")).not().isInViewport();
            PlaywrightAssertions.assertThat(controller.page.locator(".brand")).isInViewport();
        }
    }

    @Execution(ExecutionMode.SAME_THREAD)
    @ParameterizedTest
    @CsvSource({
        "senior,ru,80,true",
        "senior,en,80,false",
        "depository,ru,45,false",
        "auditor,ru,20,false",
        "admin,ru,5,true"
    })
    void everyLinkedPageOpensCleanly(String username, String language, int atLeast, boolean drawAll) {
        seen = SEEN.computeIfAbsent(language, first -> new HashSet<>());
        Set<String> shapes = new HashSet<>(Set.of("/"));
        Deque<String> waiting = new ArrayDeque<>(List.of("/?lang=" + language));
        if (username.equals("senior")) {
            waiting.addAll(UNLINKED);
        }
        try (Visit visit = new Visit(username)) {
            while (!waiting.isEmpty()) {
                String address = waiting.poll();
                String html = drawAll ? drawAndAudit(visit, address) : fetch(visit, address);
                if (html.contains("??") || html.contains("{0}")) {
                    faults.add(address + " shows a raw message");
                }
                LINK.matcher(html)
                        .results()
                        .map(link -> HtmlUtils.htmlUnescape(link.group(1)))
                        .filter(link -> !OTHER_FUNDS.matcher(link).matches() && shapes.add(shape(link)))
                        .forEach(waiting::add);
            }
        }
        assertThat(faults).isEmpty();
        assertThat(shapes).hasSizeGreaterThanOrEqualTo(atLeast);
    }

    private String fetch(Visit visit, String address) {
        APIResponse response = visit.page.request().get(address);
        String html = response.text();
        return noteClasses(html) || !response.ok() ? draw(visit, address) : html;
    }

    private boolean noteClasses(String html) {
        return seen.addAll(
                CLASSES.matcher(html).results().map(MatchResult::group).toList());
    }

    private String draw(Visit visit, String address) {
        var response = visit.page.navigate(address);
        if (response.status() != 200) {
            faults.add(address + " answered " + response.status());
        }
        if (Boolean.TRUE.equals(visit.page.evaluate("document.documentElement.scrollWidth > innerWidth"))) {
            faults.add(address + " is wider than 1280 px");
        }
        return response.text();
    }

    private String drawAndAudit(Visit visit, String address) {
        String html = draw(visit, address);
        noteClasses(html);
        if (seen.addAll((List<?>) visit.page.evaluate(ELEMENTS))) {
            // Most of its time would go on describing what passed.
            AxeRunOptions options = new AxeRunOptions();
            options.setResultTypes(List.of("violations"));
            new AxeBuilder(visit.page)
                    .options(options).setLegacyMode(true).analyze().getViolations().stream()
                            .filter(violation -> Set.of("serious", "critical").contains(violation.getImpact()))
                            .forEach(violation -> faults.add(address + ": " + violation.getId() + " at "
                                    + violation.getNodes().get(0).getHtml()));
        }
        return html;
    }

    private static String shape(String address) {
        return address.replaceFirst("\\?(?!kind=RED).*", "")
                .replaceAll("(?<=/)[\\d-]+", "N")
                .replaceFirst("/(users/edit|notices)/.*", "/$1/N");
    }
}

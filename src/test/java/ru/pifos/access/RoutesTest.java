package ru.pifos.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.StubServer;
import ru.pifos.support.TestFund;

/** Calls every route of the API and of the pages as every kind of user, and holds the answers against {@code permissions.txt}. */
@Execution(ExecutionMode.CONCURRENT)
@ResourceLock(StubServer.LOCK)
class RoutesTest {
    private static final TestFund FUND = TestFund.running();
    private static final Map<String, String> VALUES = Map.of(
            "fund",
            FUND.code,
            "code",
            FUND.code,
            "date",
            "2021-05-24",
            "role",
            "AGENT",
            "order",
            "ISSUE",
            "kind",
            "trades",
            "operation",
            "TRADE",
            "year",
            "2021",
            "name",
            "trades",
            "group",
            "EXPENSES");

    private record Rule(Pattern routes, List<String> users) {}

    @ParameterizedTest
    @ValueSource(
            strings = {
                "stranger",
                "admin",
                "monitor",
                "operator",
                "controller",
                "depository",
                "other-depository",
                "auditor",
                "other-years-auditor"
            })
    void aUserGetsThroughExactlyWhereItMay(String user) throws IOException {
        Caller caller = switch (user) {
            case "stranger" -> new Caller();
            case "depository", "other-depository" ->
                new Caller(Map.of(
                        "roles",
                        List.of("DEPOSITORY"),
                        "funds",
                        List.of(user.equals("depository") ? FUND.code : "demo-new")));
            case "auditor" -> new Caller(Outsiders.engaged(FUND.code, "2021-01-01", "2021-12-31"));
            case "other-years-auditor" -> new Caller(Outsiders.engaged(FUND.code, "2022-01-01", "2022-12-31"));
            default -> new Caller(Map.of("roles", List.of(user.toUpperCase(Locale.ROOT))));
        };
        List<Rule> rules = rules();
        List<String> faults = new ArrayList<>();
        List<String> routes = routes();

        for (String route : routes) {
            List<String> allowed = rules.stream()
                    .filter(rule -> rule.routes()
                            .matcher(route.replace("/api/v1", "~").replaceAll("\\{[^/]+}", "*"))
                            .matches())
                    .findFirst()
                    .orElseThrow()
                    .users();
            String[] parts = route.split(" ");
            int status = caller.status(
                    parts[0],
                    Pattern.compile("\\{(\\w+)[^/]*}")
                            .matcher(parts[1])
                            .replaceAll(name -> VALUES.getOrDefault(name.group(1), "999999999")));
            boolean may = allowed.contains(user)
                    || allowed.contains("anyone")
                    || (allowed.contains("users") && !user.equals("stranger"));
            if (may ? Set.of(401, 403, 500).contains(status) : status != (user.equals("stranger") ? 401 : 403)) {
                faults.add(route + " answered " + status);
            }
        }

        assertThat(routes).hasSizeGreaterThan(300);
        assertThat(faults).isEmpty();
    }

    private static List<String> routes() {
        return Pifos.bean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .getHandlerMethods()
                .entrySet()
                .stream()
                .filter(each -> each.getValue().getBeanType().getName().startsWith("ru.pifos"))
                .map(Map.Entry::getKey)
                .flatMap(mapping -> mapping.getMethodsCondition().getMethods().stream()
                        .flatMap(method -> mapping.getPatternValues().stream()
                                .flatMap(RoutesTest::spelledOut)
                                .map(path -> method + " " + path)))
                .distinct()
                .sorted()
                .toList();
    }

    private static List<Rule> rules() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/permissions.txt")).stream()
                .filter(line -> line.contains(" : "))
                .map(line -> line.split(" +: "))
                .map(parts -> new Rule(
                        Pattern.compile(parts[0].replaceAll("(?<!\\.)\\*", "[*]")), List.of(parts[1].split(" "))))
                .toList();
    }

    /** A variable with a choice of words gives a route for each. */
    private static Stream<String> spelledOut(String path) {
        Matcher choice = Pattern.compile("\\{\\w+:([a-z|-]+)}").matcher(path);
        return choice.find()
                ? Stream.of(choice.group(1).split("\\|")).map(word -> path.replace(choice.group(), word))
                : Stream.of(path);
    }
}

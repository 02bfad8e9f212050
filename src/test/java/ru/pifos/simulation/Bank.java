package ru.pifos.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.simulation.Office.Step;
import ru.pifos.simulation.Staff.Role;
import ru.pifos.support.Api;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** The fund's bank. It pays exactly the orders that were exported to it, and reports on each open day. */
final class Bank {
    static final String SETTLEMENT = TestFund.Accounts.of("40701810", 901);
    static final String TRANSIT = TestFund.Accounts.of("40701810", 902);
    private static final Pattern FIELD = Pattern.compile("(?m)^([^=\r\n]+)=(.*)$");

    private final Staff staff;
    private final String path;
    private final List<Consumer<Map<String, Statement>>> lines = new ArrayList<>();
    private final List<Map<String, String>> orders = new ArrayList<>();
    private final Set<String> ordered = new HashSet<>();
    private int credits;

    Bank(Staff staff, String path) {
        this.staff = staff;
        this.path = path;
    }

    void credit(String account, LocalDate date, BigDecimal amount, String inn, String purpose) {
        String number = "К" + ++credits;
        lines.add(statements -> statements
                .get(account)
                .credit(
                        number,
                        date.toString(),
                        amount.toPlainString(),
                        inn,
                        TestFund.Accounts.of("40817810", 1),
                        purpose));
    }

    /** The orders that it has are debited on the last day. */
    void report(LocalDate from, LocalDate through) {
        Map<String, Statement> statements = new TreeMap<>();
        Stream.of(SETTLEMENT, TRANSIT)
                .forEach(account -> statements.put(
                        account, new Statement(account, from.toString(), through.toString(), "90000000000")));
        lines.forEach(line -> line.accept(statements));
        orders.forEach(order -> statements
                .get(order.get("ПлательщикСчет"))
                .debit(
                        order.get("Номер"),
                        through.toString(),
                        order.get("Сумма"),
                        order.get("ПолучательИНН"),
                        order.get("ПолучательСчет"),
                        order.get("НазначениеПлатежа")));
        statements.values().stream()
                .filter(statement -> statement.text().contains("СекцияДокумент"))
                .forEach(statement -> staff.load(path + "/imports/bank-statement", statement.bytes()));
        lines.clear();
        orders.clear();
    }

    /** Takes all that is due through a batch, its approval, the depository's consent and the export. */
    void takeOrders() {
        Api.Reply submitted = staff.write(Step.OTHER, Role.OPERATOR, api -> api.post(path + "/payment-batches"));
        if (submitted.status() == 409) {
            submitted.refused(409, "NOTHING_DUE");
            return;
        }
        JsonNode batch = submitted.ok();
        staff.approve(batch.get("id"));
        staff.reader()
                .items(path + "/consents?status=PENDING")
                .forEach(consent -> staff.post(
                        Role.DEPOSITORY,
                        path + "/consents/" + consent.get("id") + "/answer",
                        Map.of("outcome", "GRANTED")));
        Api.Reply file = staff.write(
                Step.EXPORT, Role.OPERATOR, api -> api.post(path + "/payment-batches/" + batch.get("id") + "/orders"));
        List<Map<String, String>> taken = Stream.of(
                        new String(file.bytes(), Charset.forName("windows-1251")).split("СекцияДокумент"))
                .skip(1)
                .map(order -> FIELD.matcher(order)
                        .results()
                        .collect(Collectors.toMap(field -> field.group(1), field -> field.group(2))))
                .toList();

        assertThat(taken)
                .as(file.text())
                .hasSize(batch.get("payments").size())
                .allMatch(order -> ordered.add(order.get("Номер")), "has a number of its own");
        assertThat(NavModel.sum(taken.stream().map(order -> new BigDecimal(order.get("Сумма")))))
                .isEqualByComparingTo(Api.row(batch, "total"));
        orders.addAll(taken);
    }
}

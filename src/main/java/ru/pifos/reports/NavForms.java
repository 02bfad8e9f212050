package ru.pifos.reports;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.why;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.nav.Days;
import ru.pifos.nav.NavCalculator;
import ru.pifos.nav.NavFigures;
import ru.pifos.nav.NavStatement;
import ru.pifos.platform.ComputedRows;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;
import ru.pifos.reports.domain.FormLines;
import ru.pifos.valuation.ValuedLine;

/** The NAV statement and the report on the change in value, by the lines of forms 0420502 and 0420503. */
@Component
class NavForms {
    private static final FormLines STATEMENT = FormLines.of("0420502");
    private static final FormLines CHANGE = FormLines.of("0420503");

    private final JdbcClient jdbc;
    private final ReportDays days;
    private final Days stored;
    private final Ledger ledger;
    private final NavCalculator calculator;

    NavForms(JdbcClient jdbc, ReportDays days, Days stored, Ledger ledger, NavCalculator calculator) {
        this.jdbc = jdbc;
        this.days = days;
        this.stored = stored;
        this.ledger = ledger;
        this.calculator = calculator;
    }

    static @Nullable BigDecimal share(@Nullable Money part, Money whole) {
        return part == null || whole.signum() == 0
                ? null
                : Percent.share(part.amount(), whole.amount()).value();
    }

    Report statement(Scope scope) {
        NavStatement now = days.last(scope);
        NavFigures figures = now.figures();
        Optional<NavStatement> before = days.latest(
                scope,
                (scope.compared() && scope.from().isBefore(figures.date()) ? scope.from() : figures.date())
                        .minusDays(1));
        SubjectTags tags = new SubjectTags(
                jdbc,
                scope.fund(),
                figures.date(),
                Stream.concat(now.lines().stream(), before.stream().flatMap(day -> day.lines().stream()))
                        .map(ValuedLine::subject)
                        .toList());
        Map<String, Money> current = filled(now, tags);
        Map<String, Money> previous = before.map(day -> filled(day, tags)).orElse(Map.of());
        List<Grid> sections = new ArrayList<>();
        for (boolean assets : List.of(true, false)) {
            ComputedRows rows = new ComputedRows(
                            code("line_code"),
                            message("figure"),
                            money("on_date"),
                            money("on_previous"),
                            number(assets ? "share_of_assets" : "share_of_liabilities"),
                            number("share_of_nav"))
                    .carrying("working");
            Money whole = assets ? figures.assets() : figures.liabilities();
            List<FormLines.Line> lines = Stream.concat(
                            STATEMENT.lines().stream()
                                    .filter(line -> line.code().startsWith("0") == assets),
                            Stream.of(new FormLines.Line(
                                    assets ? "09" : "12",
                                    1,
                                    List.of(),
                                    Text.of(assets ? "report.allAssets" : "report.allLiabilities"))))
                    .toList();
            for (int i = 0; i < lines.size(); i++) {
                String code = lines.get(i).code();
                rows.add(
                        i,
                        code,
                        lines.get(i).title(),
                        current.get(code),
                        previous.get(code),
                        share(current.get(code), whole),
                        share(current.get(code), figures.nav()));
            }
            sections.add(rows.grid(assets ? "formAssets" : "formLiabilities", "id"));
        }
        Optional<NavFigures> earlier = before.map(NavStatement::figures);
        sections.add(totals(now, earlier));
        return new Report(
                ReportKind.NAV_STATEMENT,
                scope,
                earlier.map(day -> Text.of("report.onAgainst", figures.date(), day.date()))
                        .orElse(Report.on(figures.date())),
                figures.date(),
                !scope.fund().isSealed(figures.date()),
                sections,
                Stream.concat(Stream.of(Text.of("report.formNote", "0420502")), tags.notes())
                        .toList());
    }

    /** From the last NAV date before the period, or else from the opening. A fund that was formed in Pifos starts from nothing. */
    Report change(Scope scope) {
        Fund fund = scope.fund();
        NavFigures last = days.last(scope).figures();
        LocalDate end = last.date();
        if (end.isBefore(scope.from())) {
            throw Refusal.notFound("report.noDayIn", scope.from(), scope.through());
        }
        Optional<NavFigures> first = days.latest(scope, scope.from().minusDays(1))
                .or(() -> days.latest(scope, fund.openingDate()).filter(day -> fund.isBroughtIn()))
                .map(NavStatement::figures);
        LocalDate from = first.map(day -> day.date().plusDays(1)).orElse(fund.booksFrom());
        // A draft's valuation and fees are not posted yet.
        Optional<NavCalculator.Calculation> draft = Optional.of(fund)
                .filter(each -> !each.isSealed(end) && !from.isAfter(end))
                .map(calculator::calculate);
        Balances moved = ledger.movements(fund, from, end)
                .after(draft.map(NavCalculator.Calculation::postings).orElse(List.of()));
        SubjectTags tags = new SubjectTags(
                jdbc, fund, end, moved.all().stream().map(Leg::subject).toList());
        List<FormLines.Tagged> amounts = Stream.concat(
                        moved.all().stream()
                                .filter(leg -> leg.account().side() == LedgerAccount.Side.CAPITAL)
                                .map(leg -> new FormLines.Tagged(
                                        tags.of(
                                                leg.account(),
                                                leg.subject(),
                                                leg.amount().signum() > 0 ? "LOSS" : "GAIN"),
                                        leg.amount().negate())),
                        exchanged(fund, from, end))
                .toList();
        Map<String, Money> values = CHANGE.fill(amounts);
        Money restated = correction(scope, last)
                .minus(first.map(day -> correction(scope, day)).orElse(Money.ZERO));
        Money total = Money.sum(amounts, FormLines.Tagged::amount).plus(restated);
        ComputedRows rows = new ComputedRows(code("line_code"), message("figure"), money("amount"));
        IntStream.range(0, CHANGE.lines().size())
                .forEach(i -> rows.add(
                        i,
                        CHANGE.lines().get(i).code(),
                        CHANGE.lines().get(i).title(),
                        values.get(CHANGE.lines().get(i).code())));
        if (restated.signum() != 0) {
            rows.add(100, null, Text.of("report.restated"), restated);
        }
        rows.add(101, "14", Text.of("report.change"), total);
        Money opening = first.map(NavFigures::nav).orElse(Money.ZERO);
        Money closing =
                draft.map(found -> found.statement().figures()).orElse(last).nav();
        ComputedRows proof = new ComputedRows(message("figure"), money("amount"));
        proof.add(1, Text.of("report.navOn", from.minusDays(1)), opening);
        proof.add(2, Text.of("report.line14"), total);
        proof.add(3, Text.of("report.navOn", end), closing);
        proof.add(4, Text.of("column.difference"), closing.minus(opening).minus(total));
        return new Report(
                ReportKind.VALUE_CHANGE,
                scope,
                Report.between(Collections.min(List.of(from, end)), end),
                end,
                !fund.isSealed(end),
                List.of(rows.grid("formChange", "id"), proof.grid("formProof", "id")),
                Stream.concat(
                                Stream.of(Text.of("report.formNote", "0420503"), Text.of("report.changeNote")),
                                tags.notes())
                        .toList());
    }

    private Money correction(Scope scope, NavFigures shown) {
        return shown.nav()
                .minus(stored.get(scope.fund(), shown.date()).figures().nav());
    }

    /** The ledger keeps exchanges with issues and redemptions, and the form shows them apart. */
    private Stream<FormLines.Tagged> exchanged(Fund fund, LocalDate from, LocalDate through) {
        return jdbc
                .sql(
                        "select kind, sum(direction * amount) as amount from register_entry where fund_id = ? and date between ? and ? and kind like 'EXCHANGE%' group by kind")
                .params(fund.id(), from, through)
                .query((row, number) -> new FormLines.Tagged(Set.of(row.getString("kind")), Sql.money(row, "amount")))
                .list()
                .stream()
                .flatMap(each -> Stream.of(
                        each,
                        new FormLines.Tagged(
                                Set.of((each.amount().signum() > 0
                                                ? LedgerAccount.UNITS_ISSUED
                                                : LedgerAccount.UNITS_REDEEMED)
                                        .name()),
                                each.amount().negate())));
    }

    private static Map<String, Money> filled(NavStatement day, SubjectTags tags) {
        Map<String, Money> values = new HashMap<>(STATEMENT.fill(day.lines().stream()
                .map(line -> new FormLines.Tagged(
                        line.isAsset()
                                ? tags.of(
                                        line.account(),
                                        line.subject(),
                                        "ASSET",
                                        line.unit().equals(Money.ROUBLE) ? "ROUBLES" : "FX")
                                : Set.of("LIABILITY", line.account().name()),
                        line.value()))
                .toList()));
        values.put("09", day.figures().assets());
        values.put("12", day.figures().liabilities());
        return values;
    }

    private static Grid totals(NavStatement now, Optional<NavFigures> earlier) {
        NavFigures figures = now.figures();
        ComputedRows totals = new ComputedRows(
                        code("line_code"), message("figure"), number("on_date"), number("on_previous"), why(""))
                .carrying("working");
        totals.add(
                1,
                "13",
                Text.of("report.nav"),
                figures.nav(),
                earlier.map(NavFigures::nav).orElse(null),
                StoredJson.write(now.nav()));
        totals.add(
                2,
                "14",
                Text.of("column.units"),
                figures.units(),
                earlier.map(NavFigures::units).orElse(null));
        totals.add(
                3,
                "15",
                Text.of("report.unitValue"),
                figures.unitValue(),
                earlier.map(NavFigures::unitValue).orElse(null),
                StoredJson.write(now.unitValue()));
        return totals.grid("formNav", "id");
    }
}

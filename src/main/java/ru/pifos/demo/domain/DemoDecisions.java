package ru.pifos.demo.domain;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Units;
import ru.pifos.lifecycle.PartialRedemption;
import ru.pifos.lifecycle.RoundTerms;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentKind;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.SourceFile;

/** An invented closed fund's meetings, and the oversubscribed issue of the one whose income does not empty its account. */
public record DemoDecisions(DemoFund fund, DemoOpening opening, Rulebook rules, DemoPeriod period) {
    private static final List<Cast.Member> BUYERS = List.of(Cast.HOLDERS.get(0), Cast.INSURER, Cast.AUTHORISED);
    private static final List<String> PAYMENTS = List.of("36000000", "60000000", "30000000");

    public boolean issues() {
        return rules.income() != null && rules.income().bankInn() == null;
    }

    /** The other fund has three months to pay its income, and has not yet paid the last quarter's. */
    public boolean leavesWaiting(PaymentItem payment) {
        return !issues()
                && payment.kind() == PaymentKind.INCOME
                && !payment.arisenOn().isBefore(period.last().with(IsoFields.DAY_OF_QUARTER, 1));
    }

    public LocalDate pricedOn() {
        return period.calendar().onOrAfter(startsOn().plusDays(14));
    }

    public RoundTerms issue() {
        LocalDate decided = period.calendar().next(period.closedStory());
        return new RoundTerms(
                RoundTerms.Kind.ADDITIONAL,
                "ДВ-1",
                decided,
                decided,
                startsOn(),
                Units.of("1000"),
                false,
                pricedOn(),
                pricedOn(),
                null,
                null,
                null,
                null,
                null);
    }

    /** What is loaded once this day is approved. */
    public Map<ImportKind, SourceFile> filesAfter(LocalDate day) {
        Csv table = new Csv(fund.code() + "-applications", "number;kind;date;party;account;channel;units");
        IntStream.range(0, BUYERS.size())
                .forEach(i -> table.row(
                        number(i),
                        "PURCHASE",
                        period.calendar().plus(startsOn(), i),
                        BUYERS.get(i).code(),
                        opening.account(i == 0 ? 0 : 20 + i),
                        "OFFICE",
                        i == 0 ? "300" : ""));
        return issues() && day.equals(period.closedStory()) ? Map.of(ImportKind.APPLICATIONS, table.file()) : Map.of();
    }

    public List<DemoStatement.Document> creditsOn(LocalDate day) {
        return IntStream.range(0, issues() && day.equals(pricedOn()) ? BUYERS.size() : 0)
                .mapToObj(i -> new DemoStatement.Document(
                        String.valueOf(300 + i),
                        day,
                        Money.of(PAYMENTS.get(i)),
                        DemoStatement.party(BUYERS.get(i)),
                        DemoStatement.fundAt(fund.transit()),
                        DemoStatement.purposeFor(number(i))))
                .toList();
    }

    /** One that is over, with a dissenter and a void ballot, and one whose ballots are still to come. In the order of loading. */
    public Map<ImportKind, SourceFile> meetings() {
        LocalDate first = period.calendar().plus(period.closedStory(), 2);
        LocalDate second = period.calendar().minus(period.last(), 2);
        Csv meetings = table(
                "meetings", "number;convener;decided_on;format;ballots_by;postal_address;materials;chair;secretary");
        Map.of("ОС-1", first, "ОС-2", second)
                .forEach((number, day) -> meetings.row(
                        number,
                        "MANAGER",
                        day,
                        "ABSENTEE",
                        Collections.min(
                                List.of(day.plusDays(35), period.calendar().plus(day, 17))),
                        "г. Условный, а/я 1",
                        "В офисе управляющей компании по рабочим дням",
                        "Председателев Пётр Учебнович",
                        "Секретарёва Анна Условновна"));
        Csv ballots = table("ballots", "meeting;number;party;received_on;voted_for;voted_against;signed")
                .row("ОС-1", 1, Cast.INSURER.code(), period.calendar().plus(first, 10), 1, "", "YES");
        IntStream.range(0, 8)
                .forEach(i -> ballots.row(
                        "ОС-1",
                        i + 2,
                        Cast.HOLDERS.get(i).code(),
                        period.calendar().plus(first, 8 + i),
                        i == 3 ? "" : 1,
                        i == 3 ? 1 : "",
                        i == 6 ? "NO" : "YES"));
        Csv steps = table("steps", "meeting;step;date")
                .row("ОС-1", "MEETING_LIST", period.calendar().minus(first, 3))
                .row("ОС-2", "MEETING_LIST", period.calendar().minus(second, 3));
        Stream.of("MEETING_REGULATOR", "MEETING_NOTICE", "MEETING_BALLOTS")
                .forEach(step -> steps.row("ОС-1", step, first).row("ОС-2", step, second));
        Stream.of("MEETING_COPY", "MEETING_REPORT", "MEETING_FILING")
                .forEach(step -> steps.row("ОС-1", step, period.calendar().plus(first, 18)));
        return new EnumMap<>(Map.of(
                ImportKind.NOMINEE_CLIENTS,
                table("clients", "date;account;party;units")
                        .row(first, opening.nomineeAccount(), Cast.INSURER.code(), opening.nomineeUnits())
                        .file(),
                ImportKind.MEETINGS,
                meetings.file(),
                ImportKind.AGENDA,
                table("agenda", "meeting;question;topic;wording")
                        .row("ОС-1", 1, "AMENDMENT", "Утвердить изменения в правила: расширить перечень расходов фонда")
                        .row("ОС-2", 1, "TERM_EXTENSION", "Продлить срок договора на пять лет")
                        .row("ОС-2", 2, "AMENDMENT", "Утвердить изменения в правила о новом сроке договора")
                        .file(),
                ImportKind.BALLOTS,
                ballots.file(),
                ImportKind.MEETING_STEPS,
                steps.file()));
    }

    /** For the next date that the rules allow, if the calendar reaches it. */
    public Optional<PartialRedemption.Terms> partial() {
        return Stream.of(period.last().getYear(), period.last().getYear() + 1)
                .filter(period.calendar()::knows)
                .flatMap(year -> Objects.requireNonNull(rules.partialRedemption()).dates().value().stream()
                        .map(day -> day.atYear(year)))
                .filter(day -> day.isAfter(period.last().plusDays(35)))
                .findFirst()
                .map(day -> new PartialRedemption.Terms(day, Percent.of("2.5"), period.last()));
    }

    private LocalDate startsOn() {
        return period.calendar().plus(period.closedStory(), 4);
    }

    private String number(int buyer) {
        return "П-" + fund.number() + "0000" + (buyer + 1);
    }

    private Csv table(String name, String header) {
        return new Csv(fund.code() + "-" + name, header);
    }
}

package ru.pifos.register;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;

/**
 * Splits of a fund's units. One is approved by a second person and carried out at the end of its day, after the day's other
 * entries, so that day's unit value is the first of the new units. Lots keep their dates and cost.
 */
@Service
@Order(12)
@Transactional
public class Splits implements Decision, BookingStep {

    private static final int ACCOUNTS_AT_ONCE = 10_000;

    private final JdbcClient jdbc;
    private final Register register;
    private final Funds funds;
    private final Approvals approvals;
    private final ProductionCalendar calendar;
    private final Audit audit;

    Splits(
            JdbcClient jdbc,
            Register register,
            Funds funds,
            Approvals approvals,
            ProductionCalendar calendar,
            Audit audit) {
        this.jdbc = jdbc;
        this.register = register;
        this.funds = funds;
        this.approvals = approvals;
        this.calendar = calendar;
        this.audit = audit;
    }

    /** Each unit becomes so many. */
    public record Terms(LocalDate date, int split, String document) {
        public static Terms read(Fields fields) {
            BigDecimal split = fields.positive("split", 0);
            boolean sane = split.compareTo(BigDecimal.ONE) > 0 && split.compareTo(BigDecimal.valueOf(1_000_000)) <= 0;
            fields.check(sane, "split", "split.badFactor");
            return new Terms(fields.date("date"), sane ? split.intValueExact() : 1, fields.text("document"));
        }

        public Text title() {
            return Text.of("split.title", split, date);
        }
    }

    /** The id is its approval's. */
    public record Split(
            long id,
            @JsonUnwrapped Terms terms,
            Approvals.Status status,
            @Nullable LocalDate bookedOn) {
        @JsonIgnore
        public boolean isAhead() {
            return status == Approvals.Status.APPROVED && bookedOn == null;
        }
    }

    /** The splits that have been carried out. */
    public record Done(List<Split> splits) {
        /** What one unit counted on a day, before any split at its end, has become. */
        public BigDecimal since(LocalDate day) {
            return splits.stream()
                    .filter(split -> !Objects.requireNonNull(split.bookedOn()).isBefore(day))
                    .map(split -> BigDecimal.valueOf(split.terms().split()))
                    .reduce(BigDecimal.ONE, BigDecimal::multiply);
        }

        public Units today(Units units, LocalDate countedOn) {
            return new Units(units.count().multiply(since(countedOn)));
        }
    }

    @PreAuthorize(Permit.OPERATOR)
    public Split propose(String code, Terms terms) {
        Fund fund = funds.lock(code);
        check(fund, terms);
        long id = approvals.request(kind(), code, terms.date().toString(), terms.title(), fund.page() + "/splits");
        jdbc.sql("insert into unit_split (id, fund_id, date, split, document) values (?, ?, ?, ?, ?)")
                .params(id, fund.id(), terms.date(), terms.split(), terms.document())
                .update();
        audit.record(Action.SPLIT_PROPOSED, code, terms.document(), terms.title());
        return get(fund, id);
    }

    public List<Split> all(Fund fund) {
        return jdbc.sql(
                        "select s.*, a.status from unit_split s join approval a using (id) where s.fund_id = ? order by s.date desc, id desc")
                .param(fund.id())
                .query(Records.of(Split.class))
                .list();
    }

    public Done done(Fund fund) {
        return new Done(
                all(fund).stream().filter(split -> split.bookedOn() != null).toList());
    }

    @Override
    public String kind() {
        return "SPLIT";
    }

    @Override
    public void carryOut(Approvals.Request request) {
        Fund fund = funds.lock(request.fund());
        Terms terms = get(fund, request.id()).terms();
        check(fund, terms);
        funds.noteFacts(fund, List.of(terms.date()));
        audit.record(Action.SPLIT_APPROVED, fund.code(), terms.document(), terms.title());
    }

    @Override
    public void book(Fund fund) {
        for (Split split : all(fund)) {
            if (split.isAhead() && !split.terms().date().isAfter(fund.openDay())) {
                List<Long> accounts = jdbc.sql(
                                "select id from unit_account where fund_id = ? and units > 0 order by id")
                        .param(fund.id())
                        .query((row, number) -> row.getLong(1))
                        .list();
                for (int from = 0; from < accounts.size(); from += ACCOUNTS_AT_ONCE) {
                    register.record(
                            fund,
                            new TreeMap<>(register.lots(
                                            accounts.subList(from, Math.min(accounts.size(), from + ACCOUNTS_AT_ONCE))))
                                    .entrySet().stream()
                                            .flatMap(held ->
                                                    entries(fund, split.terms(), held.getKey(), held.getValue()))
                                            .toList());
                }
                jdbc.sql("update unit_split set booked_on = ? where id = ?")
                        .params(fund.openDay(), split.id())
                        .update();
            }
        }
    }

    private static Stream<NewEntry> entries(Fund fund, Terms terms, long account, AccountLots lots) {
        BigDecimal factor = BigDecimal.valueOf(terms.split());
        AccountLots.Taken old = lots.take(lots.balance());
        Working.Builder working =
                fund.rules().working(terms.title(), "split.formula").step("split.before", lots.balance());
        Optional.ofNullable(fund.rules().units().split())
                .ifPresent(rule -> working.rule("column.split", terms.split(), rule));
        NewEntry.Document basis = new NewEntry.Document(
                terms.document(), working.gives(new Units(lots.balance().count().multiply(factor))));
        return Stream.of(
                NewEntry.debit(account, fund.openDay(), EntryKind.SPLIT_OUT, old.uses(), basis),
                NewEntry.credit(
                        account,
                        fund.openDay(),
                        EntryKind.SPLIT_IN,
                        old.portions().stream()
                                .map(lot -> new Portion(
                                        lot.creditedOn(),
                                        lot.acquiredOn(),
                                        new Units(lot.units().count().multiply(factor)),
                                        lot.cost()))
                                .toList(),
                        basis));
    }

    Split get(Fund fund, long id) {
        return all(fund).stream()
                .filter(split -> split.id() == id)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    private void check(Fund fund, Terms terms) {
        Refusal.ifAny(calendar.days().check(terms.date(), "date"));
        List<Reason> faults = new ArrayList<>();
        if (fund.isOpening() || terms.date().isBefore(fund.openDay())) {
            faults.add(Reason.of("split.tooEarly", fund.openDay()).in("date"));
        } else if (fund.rulesOn(terms.date()).units().split() == null) {
            faults.add(Reason.of("split.notAllowed"));
        } else if (!fund.rulesOn(terms.date())
                .navDateAfter(terms.date().minusDays(1), calendar.days())
                .equals(terms.date())) {
            faults.add(Reason.of("split.notNavDate").in("date"));
        } else if (jdbc.sql("select unit_value < ? from nav_trend where fund_id = ? order by date desc limit 1")
                .params(terms.split(), fund.id())
                .query(Boolean.class)
                .single()) {
            faults.add(Reason.of("split.tooFine").in("split"));
        }
        if (all(fund).stream()
                .anyMatch(other -> other.status() == Approvals.Status.APPROVED
                        && other.terms().date().equals(terms.date()))) {
            faults.add(Reason.of("split.twice", terms.date()).in("date"));
        }
        Refusal.ifAny(faults);
    }
}

package ru.pifos.register;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.funds.Appointment;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyHistory;
import ru.pifos.rulebook.FundRole;
import ru.pifos.tables.Paper;

/** The register's printed documents. Each shows holders as they were on its date. */
@Service
@Transactional
public class RegisterPapers {

    private final Register register;
    private final PaperEntries entries;
    private final Encumbrances encumbrances;
    private final Parties parties;
    private final PartyHistory history;

    RegisterPapers(
            Register register, PaperEntries entries, Encumbrances encumbrances, Parties parties, PartyHistory history) {
        this.register = register;
        this.entries = entries;
        this.encumbrances = encumbrances;
        this.parties = parties;
        this.history = history;
    }

    /** An order to the registrar, by the entries that it asks for. */
    public enum Order implements Labelled {
        ISSUE,
        REDEMPTION
    }

    /** An account over a period, by default its whole history through the open day. */
    public Paper statement(Fund fund, String number, Optional<LocalDate> from, Optional<LocalDate> through) {
        UnitAccount account =
                register.account(fund, number).orElseThrow(() -> Refusal.notFound("register.noAccount", number));
        LocalDate asked = from.orElse(fund.booksFrom());
        LocalDate last = through.orElse(fund.openDay());
        if (asked.isAfter(last) || last.isAfter(fund.openDay()) || last.isBefore(fund.booksFrom())) {
            throw Refusal.invalid(Reason.of("paper.badPeriod", fund.booksFrom(), fund.openDay()));
        }
        long latest = entries.latest(account);
        Paper paper = about(fund, account, last, new Paper("statement-" + number, Text.of("paper.statement", number)));
        // What a fund's holders had before it was brought in is not known, and was not nothing.
        boolean fromOpening = fund.isBroughtIn() && !asked.isAfter(fund.booksFrom());
        LocalDate first = fromOpening ? fund.booksFrom() : asked;
        Units before = entries.sum(account, "id <= ? and date < ?", latest, first);
        paper.heading(Text.of("common.period", first, last));
        if (fromOpening) {
            paper.words(Text.of("paper.booksBegin", first))
                    .fact("paper.unitsAtOpening", entries.sum(account, "id <= ? and date = ?", latest, first));
        } else {
            paper.fact("paper.unitsBefore", before);
        }
        paper.fact("paper.unitsAfter", entries.sum(account, "id <= ? and date <= ?", latest, last));
        encumbrances
                .on(fund, List.of(number), last)
                .on(number)
                .forEach(each -> paper.fact("paper.encumbrance", each.text()));
        paper.table("date", "operation", "ground", "units", "unit_value", "amount", "units_left")
                .rows(table -> {
                    AtomicReference<Units> balance = new AtomicReference<>(before);
                    entries.read(
                            fund,
                            "e.account_id = ? and e.id <= ? and e.date between ? and ? order by e.date, e.id",
                            List.of(account.id(), latest, first, last),
                            slice -> slice.forEach(entry -> table.accept(Arrays.<@Nullable Object>asList(
                                    entry.date(),
                                    entry.kind(),
                                    ground(entry),
                                    entry.signed(),
                                    entry.unitValue(),
                                    entry.amount(),
                                    balance.accumulateAndGet(entry.signed(), Units::plus)))));
                });
        return paper.words(Text.of("paper.notLegal")).signatures("paper.signedByManager", "column.date");
    }

    public Paper notice(Fund fund, long id) {
        Register.Entry entry = register.entry(fund, id);
        UnitAccount account = register.account(fund, entry.account()).orElseThrow();
        return about(fund, account, entry.date(), new Paper("notice-" + id, Text.of("paper.notice", id)))
                .heading(Text.from(entry.kind()))
                .fact("column.date", entry.date())
                .factIfAny("column.ground", ground(entry))
                .fact("column.units", entry.signed())
                .factIfAny("column.unit_value", entry.unitValue())
                .factIfAny("column.amount", entry.amount())
                .factIfAny("column.charge", entry.charge())
                .factIfAny("tax.withheld", entry.tax())
                .fact("paper.unitsAfterEntry", entries.sum(account, "(date, id) <= (?, ?)", entry.date(), id))
                .words(Text.of("paper.notLegal"))
                .signatures("paper.signedByManager", "column.date");
    }

    public Paper order(Fund fund, LocalDate day, Order order) {
        int direction = order == Order.ISSUE ? 1 : -1;
        if (!entries.anyDealt(fund, day, direction)) {
            throw Refusal.notFound("paper.noEntries", day);
        }
        return headed(
                        fund,
                        new Paper(
                                "order-" + order.name().toLowerCase(Locale.ROOT) + "-" + day,
                                Text.of(order.key() + ".title", day)))
                .fact(
                        "FundRole.REGISTRAR",
                        parties
                                .byCodes(fund.roles().stream()
                                        .filter(held -> held.role() == FundRole.REGISTRAR)
                                        .map(Appointment::party)
                                        .toList())
                                .values()
                                .stream()
                                .map(Party::name)
                                .findFirst()
                                .orElse(null))
                .words(Text.of(order.key() + ".text"))
                .table("unit_account", "holder", "operation", "application", "units", "unit_value", "amount")
                .rows(table -> listOrder(fund, day, direction, table))
                .signatures("paper.signedByManager", "paper.signedByDepository");
    }

    private void listOrder(Fund fund, LocalDate day, int direction, Consumer<List<? extends @Nullable Object>> table) {
        AtomicReference<Units> units = new AtomicReference<>(Units.ZERO);
        AtomicReference<Money> amount = new AtomicReference<>(Money.ZERO);
        String dealt = "e.date = ? and e.unit_value is not null and e.direction = ? order by e.id";
        entries.read(fund, dealt, List.of(day, direction), slice -> {
            Map<String, UnitAccount> accounts = register.accounts(
                    fund, slice.stream().map(Register.Entry::account).toList());
            Map<Long, Party> holders = parties.byIds(
                    accounts.values().stream().map(UnitAccount::party).toList());
            for (Register.Entry entry : slice) {
                UnitAccount account = Objects.requireNonNull(accounts.get(entry.account()));
                table.accept(Arrays.<@Nullable Object>asList(
                        entry.account(),
                        Objects.requireNonNull(holders.get(account.party())).name(),
                        entry.kind(),
                        Objects.requireNonNullElse(entry.application(), entry.document()),
                        entry.units(),
                        entry.unitValue(),
                        entry.amount()));
                units.accumulateAndGet(entry.units(), Units::plus);
                amount.accumulateAndGet(Objects.requireNonNull(entry.amount()), Money::plus);
            }
        });
        table.accept(Arrays.<@Nullable Object>asList(Text.of("grid.total"), "", "", "", units.get(), "", amount.get()));
    }

    /** Starts a document with its fund and manager. */
    public Paper headed(Fund fund, Paper paper) {
        return paper.fact("column.fund", fund.name())
                .fact(
                        "FundRole.MANAGER",
                        parties.require(fund.manager(), "manager").name());
    }

    private Paper about(Fund fund, UnitAccount account, LocalDate day, Paper paper) {
        headed(fund, paper)
                .fact("column.unit_account", List.of(account.number(), account.kind()))
                .heading(Text.of("column.holder"));
        return history.asOf(
                        Objects.requireNonNull(
                                parties.byIds(List.of(account.party())).get(account.party())),
                        day)
                .describeOn(paper);
    }

    private static @Nullable Object ground(Register.Entry entry) {
        return entry.application() == null ? entry.document() : Text.of("application.subject", entry.application());
    }
}

package ru.pifos.register;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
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
    private final Encumbrances encumbrances;
    private final Parties parties;
    private final PartyHistory history;

    RegisterPapers(Register register, Encumbrances encumbrances, Parties parties, PartyHistory history) {
        this.register = register;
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
        List<Register.Entry> entries = register.entriesOn(fund, account).stream()
                .filter(entry -> !entry.date().isAfter(last))
                .toList();
        Paper paper = about(fund, account, last, new Paper("statement-" + number, Text.of("paper.statement", number)));
        // What a fund's holders had before it was brought in is not known, and was not nothing.
        boolean fromOpening = fund.isBroughtIn() && !asked.isAfter(fund.booksFrom());
        LocalDate first = fromOpening ? fund.booksFrom() : asked;
        Units balance = sum(entries.stream().filter(entry -> entry.date().isBefore(first)));
        paper.heading(Text.of("common.period", first, last));
        if (fromOpening) {
            paper.words(Text.of("paper.booksBegin", first))
                    .fact(
                            "paper.unitsAtOpening",
                            sum(entries.stream().filter(entry -> entry.date().equals(first))));
        } else {
            paper.fact("paper.unitsBefore", balance);
        }
        paper.fact("paper.unitsAfter", sum(entries.stream()));
        encumbrances
                .on(fund, List.of(number), last)
                .on(number)
                .forEach(each -> paper.fact("paper.encumbrance", each.text()));
        paper.table("date", "operation", "ground", "units", "unit_value", "amount", "units_left");
        for (Register.Entry entry :
                entries.stream().filter(each -> !each.date().isBefore(first)).toList()) {
            balance = balance.plus(entry.signed());
            paper.row(
                    entry.date(),
                    entry.kind(),
                    ground(entry),
                    entry.signed(),
                    entry.unitValue(),
                    entry.amount(),
                    balance);
        }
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
                .fact(
                        "paper.unitsAfterEntry",
                        sum(register.entriesOn(fund, account).stream()
                                .filter(each -> each.date().isBefore(entry.date())
                                        || (each.date().equals(entry.date()) && each.id() <= id))))
                .words(Text.of("paper.notLegal"))
                .signatures("paper.signedByManager", "column.date");
    }

    public Paper order(Fund fund, LocalDate day, Order order) {
        List<Register.Entry> entries = register.where(
                fund,
                "e.date = ? and e.unit_value is not null and e.direction = ? order by e.id",
                day,
                order == Order.ISSUE ? 1 : -1);
        if (entries.isEmpty()) {
            throw Refusal.notFound("paper.noEntries", day);
        }
        Map<String, UnitAccount> accounts = register.accounts(
                fund, entries.stream().map(Register.Entry::account).toList());
        Map<Long, Party> holders =
                parties.byIds(accounts.values().stream().map(UnitAccount::party).toList());
        Paper paper = headed(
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
                .table("unit_account", "holder", "operation", "application", "units", "unit_value", "amount");
        entries.forEach(entry -> paper.row(
                entry.account(),
                Objects.requireNonNull(holders.get(Objects.requireNonNull(accounts.get(entry.account()))
                                .party()))
                        .name(),
                entry.kind(),
                Objects.requireNonNullElse(entry.application(), entry.document()),
                entry.units(),
                entry.unitValue(),
                entry.amount()));
        return paper.row(
                        Text.of("grid.total"),
                        "",
                        "",
                        "",
                        entries.stream().map(Register.Entry::units).reduce(Units.ZERO, Units::plus),
                        "",
                        Money.sum(entries, entry -> Objects.requireNonNull(entry.amount())))
                .signatures("paper.signedByManager", "paper.signedByDepository");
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

    private static Units sum(Stream<Register.Entry> entries) {
        return entries.map(Register.Entry::signed).reduce(Units.ZERO, Units::plus);
    }
}

package ru.pifos.distributions;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.FirstApproval;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.platform.Fields;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Reads income that staff accrue to one holder. It may be corrected until its money is on its way. */
@Component
class PayoutTable implements FactTable<Payout> {

    private final JdbcClient jdbc;
    private final Parties parties;
    private final Register register;
    private final Payouts payouts;

    PayoutTable(JdbcClient jdbc, Parties parties, Register register, Payouts payouts) {
        this.jdbc = jdbc;
        this.parties = parties;
        this.register = register;
        this.payouts = payouts;
    }

    @Override
    public ImportKind importKind() {
        return ImportKind.PAYOUTS;
    }

    @Override
    public String table() {
        return "payout";
    }

    @Override
    public Class<Payout> type() {
        return Payout.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("number", "2021-II", "Номер", "Выплата"),
                Heading.required("party", "П-001", "Владелец").as(Heading.Input.PARTY),
                Heading.required("date", "30.06.2021", "Дата", "Дата начисления"),
                Heading.required("amount", "201 342,51", "Сумма", "Доход"),
                Heading.optional("withheld", "", "Удержанный налог", "НДФЛ"),
                Heading.required("dueOn", "30.07.2021", "Срок выплаты"),
                Heading.optional("unitAccount", "", "Лицевой счёт").as(Heading.Input.UNIT_ACCOUNT));
    }

    @Override
    public Payout read(Lookup lookup, Fields fields) {
        Payout payout = new Payout(
                fields.documentNumber("number"),
                lookup.party(fields, "party"),
                lookup.date(fields, "date"),
                fields.money("amount"),
                fields.has("withheld") ? fields.money("withheld") : null,
                fields.date("dueOn"),
                fields.optionalCode("unitAccount"));
        fields.check(
                !fields.isSound("amount")
                        || payout.withheld() == null
                        || payout.withheld().signum() == 0
                        || payout.withheld().isLessThan(payout.amount()),
                "withheld",
                "payout.taxOverAmount");
        fields.check(!payout.dueOn().isBefore(payout.date()), "dueOn", "payout.dueEarly");
        lookup.doubtYear(fields, "date");
        return payout;
    }

    @Override
    public String key(Payout payout) {
        return payout.key();
    }

    @Override
    public LocalDate date(Payout payout) {
        return payout.date();
    }

    @Override
    public List<Reason> checkNew(Fund fund, Payout payout) {
        Party party = parties.require(payout.party(), "party");
        if (jdbc.sql("select exists (select from distribution where fund_id = ? and number = ?)")
                .params(fund.id(), payout.number())
                .query(Boolean.class)
                .single()) {
            return List.of(
                    Reason.of("distribution.numberTaken", payout.number()).in("number"));
        }
        List<UnitAccount> accounts = register.accountsOf(fund, List.of(party.id()));
        if (accounts.isEmpty()) {
            return List.of(Reason.of("payout.noAccount", party.name()).in("party"));
        }
        return accounts.stream().anyMatch(account -> payout.isOn(account.number()))
                ? List.of()
                : List.of(Reason.of("payout.otherAccount", party.name()).in("unitAccount"));
    }

    @Override
    public Optional<Text> secondPerson(Fund fund, @Nullable Payout before, @Nullable Payout after) {
        return FirstApproval.isGiven(fund) ? Optional.of(Text.of("payout.whySecondPerson")) : Optional.empty();
    }

    /** Income of another quarter that repeats the number of an approved one is not its correction. */
    @Override
    public Optional<Changes> amend(Fund fund, Payout stored, Payout payout) {
        boolean another = fund.isSealed(stored.date())
                && !stored.date()
                        .with(IsoFields.DAY_OF_QUARTER, 1)
                        .equals(payout.date().with(IsoFields.DAY_OF_QUARTER, 1));
        return !another && payouts.reopen(fund, stored)
                ? Optional.of(Changes.between(stored, payout))
                : Optional.empty();
    }

    /** A holder's income is given by account or as a whole, since both would pay it twice. */
    @Override
    public void stored(Fund fund, List<Payout> written) {
        Refusal.ifAny(jdbc.sql("""
                select distinct whole.number, whole.party from payout part
                join payout whole on whole.fund_id = part.fund_id and whole.key = part.number || ' ' || part.party
                where part.fund_id = ? and part.unit_account is not null and part.amount > 0 and whole.amount > 0""")
                .param(fund.id())
                .query((row, number) -> Reason.of("payout.byAccountOrWhole", row.getString(1), row.getString(2))
                        .in("unitAccount"))
                .list());
    }
}

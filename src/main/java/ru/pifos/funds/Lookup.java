package ru.pifos.funds;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.market.Instrument;
import ru.pifos.market.Instruments;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.platform.Fields;

/** Reads the fields that refer to something else, checking that it exists. Each code is asked for once. */
public final class Lookup {

    private final @Nullable Fund fund;
    private final WorkingDays calendar;
    private final LocalDate today;
    private final Predicate<String> isContract;
    private final Parties allParties;
    private final Function<String, Optional<Party>> findParty;
    private final Function<String, Optional<Instrument>> findInstrument;
    private final Map<String, Optional<Party>> parties = new HashMap<>();
    private final Map<String, Optional<Instrument>> instruments = new HashMap<>();
    private final Set<String> passed = new HashSet<>();

    Lookup(
            @Nullable Fund fund,
            WorkingDays calendar,
            LocalDate today,
            Parties parties,
            Instruments instruments,
            Predicate<String> isContract) {
        this.isContract = isContract;
        this.today = today;
        this.fund = fund;
        this.calendar = calendar;
        this.allParties = parties;
        this.findParty =
                code -> parties.byCodes(List.of(code)).values().stream().findFirst();
        this.findInstrument =
                code -> instruments.byCodes(List.of(code)).values().stream().findFirst();
    }

    /** Reads at once the parties that the next rows name, and forgets those of the rows before. */
    void expectParties(Set<String> codes) {
        if (!codes.isEmpty()) {
            Map<String, Party> found = allParties.byCodes(codes);
            parties.clear();
            codes.forEach(code -> parties.put(code, Optional.ofNullable(found.get(code))));
        }
    }

    /** Whether a code passes a table's own test. One that has passed is not tested again. */
    public boolean passes(String code, Predicate<String> test) {
        return passed.contains(code) || (test.test(code) && passed.add(code));
    }

    public Fund fund() {
        return Objects.requireNonNull(fund, "A shared table belongs to no fund");
    }

    public WorkingDays calendar() {
        return calendar;
    }

    /** A date in the fund's life, in a year that the calendar knows. */
    public LocalDate date(Fields fields, String name) {
        LocalDate date = fields.date(name);
        fund().checkDate(date, name, calendar).forEach(fields::fault);
        return date;
    }

    /** A date in the fund's life that is not after today. */
    public LocalDate pastDate(Fields fields, String name) {
        fields.pastDate(name, today);
        return date(fields, name);
    }

    /** Questions a date that is most likely in the wrong year: eleven months or more before the open day, or as far after today. */
    public void doubtYear(Fields fields, String name) {
        LocalDate date = fields.date(name);
        fields.doubt(!fund().isLongPast(date), name, "field.longAgo", date, fund().openDay());
        fields.doubt(date.isBefore(today.plusMonths(Fund.NEARLY_A_YEAR)), name, "field.farAhead", date);
    }

    public LocalDate today() {
        return today;
    }

    public String party(Fields fields, String name) {
        String code = fields.code(name);
        fields.check(parties.computeIfAbsent(code, findParty).isPresent(), name, "party.unknown", code);
        return code;
    }

    public Optional<Instrument> instrument(Fields fields, String name) {
        String code = fields.code(name);
        Optional<Instrument> instrument = instruments.computeIfAbsent(code, findInstrument);
        fields.check(instrument.isPresent(), name, "instrument.unknown", code);
        return instrument;
    }

    public String instrumentCode(Fields fields, String name) {
        return instrument(fields, name).map(Instrument::code).orElse("");
    }

    /** An instrument's code, or the number of one of the fund's accounts or contracts. */
    public String asset(Fields fields, String name) {
        String code = fields.code(name);
        fields.check(
                fund().ownAccount(code).isPresent()
                        || instruments.computeIfAbsent(code, findInstrument).isPresent()
                        || isContract.test(code),
                name,
                "fund.unknownAsset",
                code);
        return code;
    }

    public boolean isPartyOrInstrument(String code) {
        return parties.computeIfAbsent(code, findParty).isPresent()
                || instruments.computeIfAbsent(code, findInstrument).isPresent();
    }

    /** One of the fund's own accounts, which the transit account is not. Its stand-in is the settlement account. */
    public FundAccount account(Fields fields, String name) {
        String number = fields.code(name).replace(" ", "");
        Optional<FundAccount> account = fund().ownAccount(number);
        fields.check(account.isPresent(), name, "fund.notOwnAccount", number);
        return account.orElseGet(fund()::settlementAccount);
    }

    /** An account that holds money and not metal. */
    public FundAccount moneyAccount(Fields fields, String name) {
        FundAccount account = account(fields, name);
        fields.check(account.kind() != AccountKind.METAL, name, "fund.notMoneyAccount", account.number());
        return account;
    }
}

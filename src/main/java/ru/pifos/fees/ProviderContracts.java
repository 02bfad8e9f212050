package ru.pifos.fees;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Appointment;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Records;
import ru.pifos.rulebook.FeeRules;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Providers' contracts. They set the reserve's rate on a day when every appointed provider has one; otherwise the ceiling does. */
@Component
class ProviderContracts implements FactTable<ProviderContract> {

    private final JdbcClient jdbc;

    ProviderContracts(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Each day's rate under the contracts, if they cover it. */
    Function<LocalDate, Optional<FeeRules.Rate>> rates(Fund fund) {
        List<ProviderContract> all = all(fund);
        Function<LocalDate, List<String>> appointed = day -> fund.asOf(day).roles().stream()
                .filter(role -> fund.rules().fees().providers().value().contains(role.role()))
                .map(Appointment::party)
                .toList();
        return day -> Optional.of(
                        all.stream().filter(contract -> contract.holdsOn(day)).toList())
                .filter(running -> !running.isEmpty()
                        && running.stream()
                                .map(ProviderContract::provider)
                                .toList()
                                .containsAll(appointed.apply(day)))
                .map(running -> new FeeRules.Rate(
                        null,
                        null,
                        new Percent(running.stream()
                                .map(contract -> contract.percent().value())
                                .reduce(BigDecimal.ZERO, BigDecimal::add)),
                        Money.sum(running, ProviderContract::yearly)));
    }

    @Override
    public ImportKind importKind() {
        return ImportKind.PROVIDER_CONTRACTS;
    }

    @Override
    public String table() {
        return "provider_contract";
    }

    @Override
    public Class<ProviderContract> type() {
        return ProviderContract.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("number", "СД-12", "Номер договора", "Номер"),
                Heading.required("provider", "", "Исполнитель").as(Heading.Input.PARTY),
                Heading.required("startsOn", "01.01.2021", "Дата начала"),
                Heading.optional("endsOn", "", "Дата окончания"),
                Heading.required("percent", "0,12", "Процент от среднегодовой СЧА", "Процент"),
                Heading.required("yearly", "0", "Фиксированная сумма за год"));
    }

    @Override
    public ProviderContract read(Lookup lookup, Fields fields) {
        ProviderContract contract = new ProviderContract(
                fields.documentNumber("number"),
                lookup.party(fields, "provider"),
                fields.date("startsOn"),
                fields.optionalDate("endsOn"),
                fields.percent("percent"),
                fields.money("yearly"));
        fields.check(
                contract.endsOn() == null || !contract.endsOn().isBefore(contract.startsOn()),
                "endsOn",
                "provider.endsEarly");
        return contract;
    }

    @Override
    public String key(ProviderContract contract) {
        return contract.key();
    }

    @Override
    public Text title(@Nullable Fund fund, ProviderContract contract) {
        return Text.of("provider.title", contract.number(), contract.provider(), contract.startsOn());
    }

    @Override
    public LocalDate date(ProviderContract contract) {
        return contract.startsOn();
    }

    @Override
    public @Nullable Text note(Fund fund, ProviderContract contract) {
        return null;
    }

    /** The fee is worked out for the year to date, so a correction takes effect in the open day. */
    @Override
    public Optional<Changes> amend(Fund fund, ProviderContract stored, ProviderContract contract) {
        return Optional.of(Changes.between(stored, contract));
    }

    /** A start that was corrected into another year would otherwise leave the contract counted twice. */
    @Override
    public void stored(Fund fund, List<ProviderContract> contracts) {
        List<ProviderContract> all = all(fund);
        Refusal.ifAny(contracts.stream()
                .flatMap(contract ->
                        all.stream().filter(other -> !other.key().equals(contract.key()) && other.overlaps(contract)))
                .map(other -> Reason.of("provider.overlaps", other.number(), other.provider(), other.startsOn())
                        .in("startsOn"))
                .toList());
    }

    private List<ProviderContract> all(Fund fund) {
        return jdbc.sql("select * from provider_contract where fund_id = ? order by id")
                .param(fund.id())
                .query(Records.of(ProviderContract.class))
                .list();
    }
}

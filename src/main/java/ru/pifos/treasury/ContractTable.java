package ru.pifos.treasury;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Answer;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.funds.Numbering;
import ru.pifos.funds.Reviews;
import ru.pifos.market.Instrument;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Reads deposits, repos, loans and advances. */
@Component
class ContractTable implements FactTable<Contract> {

    private static final int LONGEST_YEARS = 50;
    private static final BigDecimal LONGEST_RECALL = BigDecimal.valueOf(LONGEST_YEARS * 366L);

    private final Reviews reviews;
    private final ContractBooking booking;

    ContractTable(Reviews reviews, ContractBooking booking) {
        this.booking = booking;
        this.reviews = reviews;
    }

    @Override
    public ImportKind importKind() {
        return ImportKind.CONTRACTS;
    }

    @Override
    public String table() {
        return "contract";
    }

    @Override
    public Class<Contract> type() {
        return Contract.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("number", "ДП-1", "Номер", "Номер договора"),
                Heading.required("kind", "Депозит", "Вид").among(Contract.Kind.values()),
                Heading.required("counterparty", "", "Контрагент").as(Heading.Input.PARTY),
                Heading.required("account", "", "Счёт").as(Heading.Input.ACCOUNT),
                Heading.required("startsOn", "25.05.2021", "Дата начала"),
                Heading.required("endsOn", "25.08.2021", "Дата окончания"),
                Heading.required("amount", "5 000 000,00", "Сумма"),
                Heading.required("annualRate", "7,3", "Ставка, % годовых", "Ставка"),
                Heading.optional("interestPaid", "В конце срока", "Выплата процентов")
                        .among(Contract.Interest.values()),
                Heading.optional("instrument", "", "Бумага по репо", "Инструмент")
                        .as(Heading.Input.INSTRUMENT),
                Heading.optional("quantity", "", "Количество"),
                Heading.optional("recallDays", "7", "Срок досрочного возврата, раб. дн.", "Срок досрочного возврата"),
                Heading.optional("onExchange", "", "Биржевое репо").among(Answer.values()),
                Heading.optional("margined", "", "Поставка против платежа с маржированием")
                        .among(Answer.values()),
                Heading.optional("locked", "", "Без права распоряжения бумагами")
                        .among(Answer.values()));
    }

    @Override
    public Contract read(Lookup lookup, Fields fields) {
        Contract.Kind kind = fields.choice("kind", Contract.Kind.values());
        LocalDate starts = lookup.date(fields, "startsOn");
        lookup.doubtYear(fields, "startsOn");
        LocalDate ends = fields.date("endsOn");
        if (fields.isSound("startsOn")) {
            fields.check(
                    ends.isAfter(starts) && ends.isBefore(starts.plusYears(LONGEST_YEARS)),
                    "endsOn",
                    "contract.badTerm",
                    LONGEST_YEARS);
        }
        Contract contract = new Contract(
                fields.documentNumber("number"),
                kind,
                lookup.party(fields, "counterparty"),
                lookup.moneyAccount(fields, "account").number(),
                starts,
                ends,
                fields.money("amount"),
                fields.percent("annualRate"),
                fields.has("interestPaid")
                        ? fields.choice("interestPaid", Contract.Interest.values())
                        : Contract.Interest.AT_END,
                kind.isRepo()
                        ? lookup.instrument(fields, "instrument")
                                .map(Instrument::code)
                                .orElse(null)
                        : null,
                kind.isRepo() ? fields.positive("quantity", 8).stripTrailingZeros() : null,
                fields.has("recallDays")
                        ? Integer.valueOf(fields.notNegative("recallDays", 0)
                                .min(LONGEST_RECALL)
                                .intValue())
                        : null,
                fields.answer("onExchange"),
                fields.answer("margined"),
                fields.answer("locked"));
        if (kind == Contract.Kind.ADVANCE) {
            fields.check(contract.annualRate().value().signum() == 0, "annualRate", "contract.advanceRate");
            fields.check(
                    contract.counterparty().equals(lookup.fund().manager()), "counterparty", "contract.advanceParty");
        }
        return contract;
    }

    @Override
    public String key(Contract contract) {
        return contract.number();
    }

    /** A deposit that is placed again under its number, once its term is over, is another one. */
    @Bean
    static Numbering<Contract> contractNumbers() {
        return new Numbering<>(
                ImportKind.CONTRACTS,
                Contract.class,
                Contract::counterparty,
                (one, other) -> one.counterparty().equals(other.counterparty())
                        && one.kind() == other.kind()
                        && one.startsOn().isBefore(other.endsOn())
                        && other.startsOn().isBefore(one.endsOn()));
    }

    @Override
    public LocalDate date(Contract contract) {
        return contract.startsOn();
    }

    @Override
    public Optional<Changes> amend(Fund fund, Contract stored, Contract contract) {
        return Optional.of(Changes.between(stored, contract))
                .filter(changes -> stored.hasMoneyOf(contract) || booking.reopen(fund, contract, false));
    }

    @Override
    public void stored(Fund fund, List<Contract> added) {
        booking.start(fund, added);
        reviews.reopen(fund, this, added);
    }

    @Override
    public boolean withdraw(Fund fund, Contract contract) {
        return booking.reopen(fund, contract, true);
    }
}

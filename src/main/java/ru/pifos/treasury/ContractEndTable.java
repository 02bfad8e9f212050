package ru.pifos.treasury;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.funds.Numbering;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Reads early withdrawals and repayments. */
@Component
class ContractEndTable implements FactTable<ContractEnd> {

    private final Contracts contracts;
    private final ContractBooking booking;

    ContractEndTable(Contracts contracts, ContractBooking booking) {
        this.booking = booking;
        this.contracts = contracts;
    }

    @Override
    public ImportKind importKind() {
        return ImportKind.CONTRACT_ENDS;
    }

    @Override
    public String table() {
        return "contract_end";
    }

    @Override
    public Class<ContractEnd> type() {
        return ContractEnd.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("number", "ДП-1", "Номер договора", "Номер"),
                Heading.required("endedOn", "15.06.2021", "Дата досрочного возврата"),
                Heading.optional("earlyRate", "0,01", "Ставка при досрочном возврате"),
                Heading.optional("counterparty", "", "Контрагент").as(Heading.Input.PARTY));
    }

    @Override
    public ContractEnd read(Lookup lookup, Fields fields) {
        LocalDate endedOn = lookup.date(fields, "endedOn");
        return new ContractEnd(
                number(lookup, fields, endedOn), endedOn, fields.has("earlyRate") ? fields.percent("earlyRate") : null);
    }

    /** Of several contracts with one number, the counterparty's that runs on the day. */
    private String number(Lookup lookup, Fields fields, LocalDate day) {
        String number = fields.documentNumber("number");
        String party = fields.has("counterparty") ? lookup.party(fields, "counterparty") : null;
        List<Contract> namesakes =
                contracts.where(lookup.fund(), "amount > 0 and number ^@ ? order by id", number).stream()
                        .map(Contracts.Item::contract)
                        .filter(each -> Numbering.isGiven(each.number(), number)
                                && (party == null || each.counterparty().equals(party)))
                        .toList();
        List<String> running = namesakes.stream()
                .filter(each ->
                        namesakes.size() == 1 || (!day.isBefore(each.startsOn()) && day.isBefore(each.endsOn())))
                .map(Contract::number)
                .toList();
        fields.check(party == null || !running.isEmpty(), "number", "contract.unknown", number);
        fields.check(running.size() <= 1, "counterparty", "contract.whichOne", number, running);
        return running.isEmpty() ? number : running.get(0);
    }

    @Override
    public String key(ContractEnd end) {
        return end.number();
    }

    @Override
    public LocalDate date(ContractEnd end) {
        return end.endedOn();
    }

    /** Money that has fallen due is in the books and perhaps at the bank, so an early end cannot come before it. */
    @Override
    public List<Reason> checkNew(Fund fund, ContractEnd end) {
        Optional<Contracts.Item> found = contracts.numbered(fund, end.number());
        if (found.isEmpty()) {
            return List.of(Reason.of("contract.unknown", end.number()).in("number"));
        }
        Contract contract = found.get().contract();
        if (end.endedOn().isBefore(contract.startsOn()) || !end.endedOn().isBefore(contract.endsOn())) {
            return List.of(Reason.of("contract.outsideTerm", contract.startsOn(), contract.endsOn())
                    .in("endedOn"));
        }
        return found.get().terms().flows().stream()
                .limit(found.get().flowsBooked())
                .filter(flow -> flow.date().isAfter(end.endedOn()))
                .limit(1)
                .map(flow -> Reason.of("contract.fellDue", flow.date()).in("endedOn"))
                .toList();
    }

    /** A correction is held to the same checks as a new one, once the old end is out of the books. */
    @Override
    public Optional<Changes> amend(Fund fund, ContractEnd stored, ContractEnd end) {
        if (!withdraw(fund, stored)) {
            return Optional.empty();
        }
        Refusal.ifAny(checkNew(fund, end));
        return Optional.of(Changes.between(stored, end));
    }

    @Override
    public void stored(Fund fund, List<ContractEnd> ends) {
        booking.book(fund);
    }

    @Override
    public boolean withdraw(Fund fund, ContractEnd end) {
        return contracts
                .numbered(fund, end.number())
                .filter(item ->
                        booking.unbookFlows(fund, item, item.terms().flows().size() - 1))
                .isPresent();
    }
}

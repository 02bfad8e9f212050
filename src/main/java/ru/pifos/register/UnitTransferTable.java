package ru.pifos.register;

import static ru.pifos.tables.Heading.optional;
import static ru.pifos.tables.Heading.required;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Reads transfers of units. One may be corrected until its entries are made. */
@Component
class UnitTransferTable implements FactTable<UnitTransfer> {

    private final UnitTransfers transfers;

    UnitTransferTable(UnitTransfers transfers) {
        this.transfers = transfers;
    }

    @Override
    public ImportKind importKind() {
        return ImportKind.UNIT_TRANSFERS;
    }

    @Override
    public String table() {
        return "unit_transfer";
    }

    @Override
    public Class<UnitTransfer> type() {
        return UnitTransfer.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                required("number", "Р-1", "Номер"),
                required("date", "25.05.2021", "Дата"),
                required("kind", "Дарение", "Вид", "Операция").among(UnitTransfer.Kind.values()),
                required("fromAccount", "ЛС-0001", "Со счёта"),
                required("toAccount", "ЛС-0002", "На счёт"),
                required("party", "И-002", "Получатель", "Лицо").as(Heading.Input.PARTY),
                required("accountKind", "Владелец", "Вид счёта").among(UnitAccount.Kind.values()),
                required("units", "10", "Количество паёв", "Паи"),
                optional("cost", "", "Стоимость приобретения"),
                optional("acquiredOn", "", "Дата приобретения"),
                required("ground", "Договор дарения", "Основание"));
    }

    @Override
    public UnitTransfer read(Lookup lookup, Fields fields) {
        UnitTransfer.Kind kind = fields.choice("kind", UnitTransfer.Kind.values());
        UnitTransfer transfer = new UnitTransfer(
                fields.documentNumber("number"),
                lookup.date(fields, "date"),
                kind,
                fields.code("fromAccount"),
                fields.code("toAccount"),
                lookup.party(fields, "party"),
                fields.choice("accountKind", UnitAccount.Kind.values()),
                fields.units("units"),
                kind == UnitTransfer.Kind.SALE || fields.has("cost") ? fields.money("cost") : null,
                fields.optionalDate("acquiredOn"),
                fields.text("ground"));
        fields.check(!transfer.toAccount().equals(transfer.fromAccount()), "toAccount", "handover.sameAccount");
        LocalDate opening = lookup.fund().openingDate();
        fields.check(
                !lookup.fund().isBroughtIn() || transfer.date().isAfter(opening),
                "date",
                "handover.inOpening",
                opening);
        if (transfer.acquiredOn() != null) {
            fields.check(
                    kind == UnitTransfer.Kind.TRANSFER
                            && transfer.cost() != null
                            && !transfer.acquiredOn().isAfter(transfer.date()),
                    "acquiredOn",
                    "handover.badAcquired");
        } else {
            fields.check(kind != UnitTransfer.Kind.TRANSFER || transfer.cost() == null, "acquiredOn", "field.required");
        }
        return transfer;
    }

    @Override
    public String key(UnitTransfer transfer) {
        return transfer.number();
    }

    @Override
    public LocalDate date(UnitTransfer transfer) {
        return transfer.date();
    }

    /** Holders number their own orders, so one between two other accounts is no correction of an order that waits. */
    @Override
    public Optional<Changes> amend(Fund fund, UnitTransfer stored, UnitTransfer transfer) {
        UnitTransfers.Status status = transfers.status(fund, stored.number());
        boolean another = status == UnitTransfers.Status.WAITING
                && !stored.fromAccount().equals(transfer.fromAccount())
                && !stored.toAccount().equals(transfer.toAccount());
        return status == UnitTransfers.Status.DONE || another
                ? Optional.empty()
                : Optional.of(Changes.between(stored, transfer));
    }

    @Override
    public void stored(Fund fund, List<UnitTransfer> written) {
        transfers.entered(fund, written.stream().map(UnitTransfer::number).toList());
    }
}

package ru.pifos.register;

import static ru.pifos.tables.Heading.optional;
import static ru.pifos.tables.Heading.required;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.FirstApproval;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.ImportKind;

/** Reads transfers of units. One may be corrected until its entries are made, and again once they are taken back. */
@Component
class UnitTransferTable implements FactTable<UnitTransfer> {

    private final UnitTransfers transfers;
    private final TransferReversals reversals;
    private final Register register;
    private final Parties parties;
    private final AccountNames names;

    UnitTransferTable(
            UnitTransfers transfers,
            TransferReversals reversals,
            Register register,
            Parties parties,
            AccountNames names) {
        this.transfers = transfers;
        this.reversals = reversals;
        this.register = register;
        this.parties = parties;
        this.names = names;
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
                required("number", "Р-1", "Номер").as(Heading.Input.SERIAL),
                required("date", "25.05.2021", "Дата"),
                required("kind", "Дарение", "Вид", "Операция").among(UnitTransfer.Kind.values()),
                required("fromAccount", "ЛС-0001", "Со счёта").as(Heading.Input.UNIT_ACCOUNT),
                required("toAccount", "ЛС-0002", "На счёт").as(Heading.Input.UNIT_ACCOUNT),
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
        lookup.doubtYear(fields, "date");
        fields.doubt(
                !UnitTransfer.isFarAhead(transfer.date(), lookup.today())
                        || !fields.doubts().isEmpty(),
                "date",
                "register.farAhead",
                transfer.date());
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

    /** A typed order whose accounts look mistyped is questioned at once, and not only refused after its approval. */
    @Override
    public List<Parsed<UnitTransfer>> identify(Fund fund, ImportJob job, List<Parsed<UnitTransfer>> rows) {
        for (Parsed<UnitTransfer> row : job.isTyped() ? rows : List.<Parsed<UnitTransfer>>of()) {
            UnitTransfer transfer = row.value();
            if (register.account(fund, transfer.fromAccount()).isEmpty()) {
                job.doubt(
                        row,
                        Reason.of("register.noAccount", transfer.fromAccount()).in("fromAccount"));
            }
            long receiver = parties.require(transfer.party(), "party").id();
            register.account(fund, transfer.toAccount())
                    .filter(open -> open.party() != receiver && !register.wasOpenedByMistake(fund, open))
                    .ifPresent(open -> job.doubt(
                            row,
                            Reason.of("handover.notReceivers", names.of(open)).in("toAccount")));
        }
        return rows;
    }

    @Override
    public Optional<Text> secondPerson(Fund fund, @Nullable UnitTransfer before, @Nullable UnitTransfer after) {
        return after != null
                ? Optional.of(Text.of("handover.secondPerson")).filter(ground -> FirstApproval.isGiven(fund))
                : Optional.ofNullable(before)
                        .flatMap(removed -> reversals.secondPerson(fund, TransferSource.TRANSFER, key(removed)));
    }

    @Override
    public Map<String, Text> notesOnRepeats(Fund fund) {
        return transfers.takenBack(fund).stream()
                .collect(Collectors.toMap(key -> key, key -> Text.of("handover.takenBack")));
    }

    /** Removing one whose entries are made reverses them. */
    @Override
    public boolean withdraw(Fund fund, UnitTransfer transfer) {
        made(fund, transfer).ifPresent(made -> reversals.reverse(fund, made));
        return true;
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

    private Optional<TransferReversals.Made> made(Fund fund, UnitTransfer transfer) {
        return reversals.made(fund, TransferSource.TRANSFER, key(transfer));
    }
}

package ru.pifos.payments;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.Undo;

/** The cash lines of a broker's report, or of any account whose statement does not come in the 1C format. */
@Component
class CashMovementsImporter implements Importer {

    private final StatementLines lines;
    private final Funds funds;

    CashMovementsImporter(StatementLines lines, Funds funds) {
        this.lines = lines;
        this.funds = funds;
    }

    @Override
    public ImportKind kind() {
        return ImportKind.CASH_MOVEMENTS;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("account", "", "Счёт").as(Heading.Input.ACCOUNT),
                Heading.required("date", "30.06.2021", "Дата"),
                Heading.required("direction", "Поступление", "Направление").among(BankDocument.Direction.values()),
                Heading.required("amount", "11 720,00", "Сумма"),
                Heading.required("number", "4417", "Номер"),
                Heading.required("purpose", "Купон по ОФЗ", "Назначение платежа", "Назначение"),
                Heading.optional("counterparty", "", "Контрагент"),
                Heading.optional("inn", "", "ИНН"));
    }

    @Override
    public void load(ImportJob job) {
        Fund fund = funds.lock(job.fund());
        lines.load(
                job,
                fund,
                reader -> job.parse(
                        job.table(headings()),
                        fields -> read(fund, fields, job.isTyped()),
                        slice -> slice.forEach(reader)),
                List.of(),
                "date");
    }

    private static BankDocument read(Fund fund, Fields fields, boolean typed) {
        String account = fields.code("account").replace(" ", "");
        fields.check(fund.ownAccount(account).isPresent(), "account", "fund.notOwnAccount", account);
        fields.check(!typed || fields.money("amount").signum() > 0, "amount", "field.notPositive");
        LocalDate date = fields.date("date");
        fields.doubt(!typed || !fund.isLongPast(date), "date", "field.longAgo", date, fund.openDay());
        return new BankDocument(
                account,
                date,
                fields.choice("direction", BankDocument.Direction.values()),
                fields.money("amount"),
                fields.documentNumber("number"),
                new BankDocument.Counterparty(
                        Objects.requireNonNullElse(fields.optionalText("counterparty"), "—"),
                        fields.optionalCode("inn"),
                        null,
                        null),
                fields.text("purpose"));
    }

    @Override
    public void undo(@Nullable String fund, Undo undo) {
        lines.undo(funds.lock(Objects.requireNonNull(fund)), undo);
    }
}

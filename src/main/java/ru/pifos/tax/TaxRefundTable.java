package ru.pifos.tax;

import static ru.pifos.tables.Heading.required;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.FirstApproval;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Reads applications for refunds of tax. One may be corrected until its money is on its way. */
@Component
class TaxRefundTable implements FactTable<TaxRefund> {

    private final TaxRefunds refunds;

    TaxRefundTable(TaxRefunds refunds) {
        this.refunds = refunds;
    }

    @Override
    public ImportKind importKind() {
        return ImportKind.TAX_REFUNDS;
    }

    @Override
    public String table() {
        return "tax_refund";
    }

    @Override
    public Class<TaxRefund> type() {
        return TaxRefund.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                required("number", "ВН-1", "Номер", "Номер заявления").as(Heading.Input.SERIAL),
                required("date", "25.05.2021", "Дата", "Дата заявления"),
                required("party", "И-001", "Лицо", "Владелец").as(Heading.Input.PARTY),
                required("year", "2021", "Год").as(Heading.Input.YEAR),
                required("amount", "3 900", "Сумма", "К возврату"));
    }

    @Override
    public TaxRefund read(Lookup lookup, Fields fields) {
        TaxRefund refund = new TaxRefund(
                fields.documentNumber("number"),
                lookup.pastDate(fields, "date"),
                lookup.party(fields, "party"),
                TaxTables.year(fields),
                fields.money("amount"));
        fields.check(
                !fields.isSound("date") || refund.year() <= refund.date().getYear(), "year", "taxRefund.yearAhead");
        lookup.doubtYear(fields, "date");
        return refund;
    }

    @Override
    public String key(TaxRefund refund) {
        return refund.key();
    }

    @Override
    public LocalDate date(TaxRefund refund) {
        return refund.date();
    }

    @Override
    public List<Reason> checkNew(Fund fund, TaxRefund refund) {
        return refunds.check(fund, refund);
    }

    @Override
    public Optional<Text> secondPerson(Fund fund, @Nullable TaxRefund before, @Nullable TaxRefund after) {
        return !FirstApproval.isGiven(fund) || after == null
                ? Optional.empty()
                : Optional.of(Text.of("taxRefund.whySecondPerson"));
    }

    @Override
    public Optional<Changes> amend(Fund fund, TaxRefund stored, TaxRefund refund) {
        return refunds.reopen(fund, stored) ? Optional.of(Changes.between(stored, refund)) : Optional.empty();
    }

    @Override
    public void stored(Fund fund, List<TaxRefund> written) {
        refunds.grant(fund, written);
    }
}

package ru.pifos.demo.domain;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.SourceFile;

/** The invented open fund's rarer cases of income tax: a refund, and a redemption that is paid straight to a nominee's client. */
public final class DemoTax {

    private static final String FOR_CLIENT = "Г-190003";

    private final DemoFund fund;
    private final DemoOpening opening;
    private final List<LocalDate> days;

    public DemoTax(DemoFund fund, DemoOpening opening, DemoPeriod period) {
        this.fund = fund;
        this.opening = opening;
        this.days = period.story();
    }

    /** One holder has moved abroad, and another is on the register of foreign agents. */
    public SourceFile statuses() {
        int year = days.get(0).getYear();
        return table("tax-statuses", "party;year;status")
                .row(Cast.HOLDERS.get(7).code(), year, "NON_RESIDENT")
                .row(Cast.HOLDERS.get(10).code(), year, "FOREIGN_AGENT")
                .file();
    }

    /** In the order of loading. A loss that followed a gain before the opening has left 6500 of tax in excess. */
    public Map<ImportKind, SourceFile> files() {
        Map<ImportKind, SourceFile> files = new EnumMap<>(ImportKind.class);
        String overtaxed = Cast.HOLDERS.get(9).code();
        files.put(
                ImportKind.EARLIER_TAX,
                table("earlier-tax", "number;party;date;pool;proceeds;result;withheld")
                        .row("В-1", Cast.HOLDERS.get(1).code(), opening.day(), "TRADED", 640_000, 80_000, 10_400)
                        .row("В-2", overtaxed, opening.day(), "TRADED", 500_000, 90_000, 11_700)
                        .row("В-3", overtaxed, opening.day(), "TRADED", 300_000, -50_000, 0)
                        .file());
        files.put(
                ImportKind.APPLICATIONS,
                table("for-client", "number;kind;date;party;account;channel;units;beneficiary;depo_accounts;pay_client")
                        .row(
                                FOR_CLIENT,
                                "REDEMPTION",
                                days.get(2),
                                Cast.NOMINEE.code(),
                                opening.nomineeAccount(),
                                "OFFICE",
                                50,
                                Cast.HOLDERS.get(8).code(),
                                "Счёт депо Д-0108",
                                "YES")
                        .file());
        files.put(
                ImportKind.DOCUMENTED_COSTS,
                table("documented-costs", "application;document;cost;acquired_on")
                        .row(
                                FOR_CLIENT,
                                "Отчёт брокера № 18",
                                45L * fund.unitValue(),
                                opening.day().minusYears(2))
                        .file());
        files.put(
                ImportKind.TAX_REFUNDS,
                table("tax-refunds", "number;date;party;year;amount")
                        .row("ВН-1", days.get(1), overtaxed, opening.day().getYear(), 4_000)
                        .file());
        return files;
    }

    private Csv table(String name, String header) {
        return new Csv(fund.code() + "-" + name, header);
    }
}

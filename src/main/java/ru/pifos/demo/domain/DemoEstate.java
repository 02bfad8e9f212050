package ru.pifos.demo.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.SourceFile;

/** An invented closed fund's plot and two buildings, with their tenants, appraisals and insurance. */
public record DemoEstate(DemoFund fund, LocalDate opening, DemoPeriod period) {
    private static final int MONTHS_BETWEEN_APPRAISALS = 5;

    /** In the order of loading. */
    public Map<ImportKind, SourceFile> files() {
        LocalDate bought = opening.minusYears(4);
        List<LocalDate> appraised = back(period.closedStory().minusDays(40), MONTHS_BETWEEN_APPRAISALS);
        Csv properties = table("code;kind;address;cadastral_number;area;useful_area;land_category;site");
        Csv deals = table("number;kind;property;signed_on;date;amount");
        Csv appraisals = table("property;date;appraiser;appraised_value;document");
        Csv insurance = table("number;property;party;signed_on;starts_on;ends_on;sum_insured;deductible");
        Csv occupancy = table("property;year;share;document");
        List<String> shares = List.of("0.05", "0.45", "0.31");
        for (int i = 0; i < shares.size(); i++) {
            String code = i == 0 ? "ЗУ-1" : "ЗД-" + i;
            Money value = part(shares.get(i));
            properties.row(
                    code,
                    i == 0 ? "LAND" : "BUILDING",
                    "г. Условный, Образцовый пр., " + fund.number() + (i == 0 ? "" : ", стр. " + i),
                    "99:01:000000" + fund.number() + ":1" + i,
                    21_000 - 6_000 * i,
                    i == 0 ? ";SETTLEMENT;" : (18_000 - 5_000 * i) + ";;ЗУ-1");
            deals.row(
                    "ДКП-" + (i + 1),
                    "OPENING",
                    code,
                    bought.minusDays(20),
                    bought,
                    value.times(new BigDecimal("0.8")));
            for (int n = 0; n < appraised.size(); n++) {
                appraisals.row(
                        code,
                        appraised.get(n),
                        Cast.APPRAISER.code(),
                        value.times(BigDecimal.valueOf(100 + 2L * n, 2)),
                        "Учебный отчёт № " + (3 * n + i + 1));
            }
            if (i < 2) {
                appraisals.row(
                        code,
                        period.closedStory().plusDays(45),
                        Cast.APPRAISER.code(),
                        value.times(BigDecimal.valueOf(100 + 2L * appraised.size(), 2)),
                        "Учебный отчёт № " + (3 * appraised.size() + i + 1));
            }
            if (i > 0) {
                insure(insurance, "СТ-" + i, code, value);
                for (int year = opening.getYear() - 1; year <= period.last().getYear(); year++) {
                    occupancy.row(code, year, 90 - 4 * i + year % 3, "Учебная справка");
                }
            }
        }
        Map<ImportKind, SourceFile> files = new EnumMap<>(Map.of(
                ImportKind.PROPERTIES,
                properties.file(),
                ImportKind.PROPERTY_DEALS,
                deals.file(),
                ImportKind.APPRAISALS,
                appraisals.file(),
                ImportKind.INSURANCE,
                insurance.file(),
                ImportKind.OCCUPANCY,
                occupancy.file(),
                ImportKind.LEASES,
                leases()));
        files.putAll(records(appraised));
        return files;
    }

    private void insure(Csv insurance, String series, String property, Money value) {
        for (LocalDate from : back(period.closedStory().minusDays(40), 12)) {
            insurance.row(
                    series + "/" + from.getYear(),
                    property,
                    Cast.INSURER.code(),
                    from,
                    from,
                    from.plusYears(1).minusDays(1),
                    value.times(new BigDecimal("0.7")),
                    500_000);
        }
    }

    private Map<ImportKind, SourceFile> records(List<LocalDate> appraised) {
        Csv appraisers = table("appraiser;date;years_in_row;revenue");
        appraised.forEach(day -> appraisers.row(Cast.APPRAISER.code(), day.minusDays(30), 14, 180_000_000));
        Csv returns = table("number;date;tax_office;vat_charged;vat_on_property;vat_on_expenses;due_on");
        Stream.iterate(opening.plusMonths(3).minusDays(5), day -> day.isBefore(period.last()), day -> day.plusMonths(3))
                .forEach(day -> returns.row(
                        "НДС-" + YearMonth.from(day),
                        day,
                        Cast.TAX_OFFICE.code(),
                        part("0.004"),
                        0,
                        0,
                        day.plusDays(10)));
        return new EnumMap<>(Map.of(
                ImportKind.APPRAISERS,
                appraisers.file(),
                ImportKind.VAT_RETURNS,
                returns.file(),
                ImportKind.EARLIER_INCOME,
                table("date;item;amount")
                        .row(opening, "RENT", part("0.007"))
                        .row(opening, "FEES", part("0.003"))
                        .file()));
    }

    /** This day, and one every so many months before it until the opening is covered. Oldest first. */
    private List<LocalDate> back(LocalDate latest, int months) {
        return Stream.iterate(latest, day -> day.plusMonths(months).isAfter(opening), day -> day.minusMonths(months))
                .sorted()
                .toList();
    }

    private SourceFile leases() {
        Csv table = table(
                "number;property;tenant;signed_on;starts_on;ends_on;area;rent;with_vat;pay_day;indexation;security_deposit");
        List<String> rents = List.of("0.0042", "0.0026", "0.0002");
        for (int i = 0; i < rents.size(); i++) {
            LocalDate starts = opening.minusMonths(10 - 2L * i).withDayOfMonth(1);
            table.row(
                    "А-" + (i + 1),
                    i == 0 ? "ЗД-1" : "ЗД-2",
                    Cast.TENANTS.get(i).code(),
                    starts.minusDays(10),
                    starts,
                    starts.plusYears(3).minusDays(1),
                    List.of(11_500, 6_200, 500).get(i),
                    part(rents.get(i)),
                    "YES",
                    10,
                    5,
                    part(rents.get(i)));
        }
        return table.file();
    }

    private Money part(String share) {
        return fund.size().times(new BigDecimal(share));
    }

    private Csv table(String header) {
        return new Csv(fund.code() + "-" + header.substring(0, header.indexOf(';')), header);
    }
}

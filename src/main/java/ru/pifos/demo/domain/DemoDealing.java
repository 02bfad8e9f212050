package ru.pifos.demo.domain;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import ru.pifos.rulebook.FundType;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.SourceFile;

/** An invented fund's dealing beyond plain issues and redemptions, and the other operations on its register. */
public final class DemoDealing {

    /** The account whose units are inherited. */
    private static final int ESTATE = 40;

    private final DemoFund fund;
    private final DemoOpening opening;
    private final List<LocalDate> days;
    private final DemoPeriod period;

    public DemoDealing(DemoFund fund, DemoOpening opening, DemoPeriod period) {
        this.fund = fund;
        this.opening = opening;
        this.days = period.story();
        this.period = period;
    }

    /** In the order of loading. */
    public Map<ImportKind, SourceFile> files(FundType type) {
        Map<ImportKind, SourceFile> files = new EnumMap<>(ImportKind.class);
        if (type == FundType.OPEN) {
            retail(files);
            transfers(files);
            pledgeAndInheritance(files);
        } else if (type == FundType.EXCHANGE_TRADED) {
            Csv quoting = table("market-making", "date;spread;minutes;session_minutes;volume");
            IntStream.range(0, period.days().size()).forEach(i -> {
                LocalDate day = i == 0 ? opening.day() : period.days().get(i - 1);
                quoting.row(
                        day,
                        day.equals(days.get(4)) ? "6.2" : "0.3" + i % 10,
                        day.equals(days.get(5)) ? 310 : 470 + i * 7 % 23,
                        520,
                        9_000_000 + 700_000 * (i * 5 % 13));
            });
            files.put(ImportKind.MARKET_MAKING, quoting.file());
            listed(files);
        }
        return files;
    }

    private void retail(Map<ImportKind, SourceFile> files) {
        LocalDate since = opening.day().minusYears(1);
        LocalDate last = days.get(days.size() - 1);
        files.put(
                ImportKind.OFFICES,
                table("offices", "code;agent;address;starts_on")
                        .row("УК-1", "", "г. Условный, Примерная ул., 1", since)
                        .row("АГ-1", Cast.BANK.code(), "г. Условный, Банковский пер., 7", since)
                        .file());
        files.put(
                ImportKind.APPLICATIONS,
                table(
                                "forms",
                                "number;kind;date;party;account;channel;units;time;office;accepted_by;notarised;representative;authority;authority_until")
                        .row(
                                "П-190001",
                                "PURCHASE",
                                days.get(days.size() - 2),
                                Cast.HOLDERS.get(3).code(),
                                opening.account(3),
                                "POST",
                                "",
                                "11:20",
                                "УК-1",
                                "Канцелярия",
                                "NO")
                        .row(
                                "Г-190002",
                                "REDEMPTION",
                                last,
                                Cast.HOLDERS.get(5).code(),
                                opening.account(5),
                                "AGENT",
                                120,
                                "15:05",
                                "АГ-1",
                                "Окно № 2",
                                "",
                                Cast.HOLDERS.get(6).code(),
                                "Доверенность № 00-15",
                                last.plusYears(1))
                        .file());
    }

    private void transfers(Map<ImportKind, SourceFile> files) {
        LocalDate since = opening.day().minusYears(1);
        String deceased = Cast.HOLDERS.get(11).code();
        String estate = opening.account(ESTATE);
        files.put(
                ImportKind.UNIT_TRANSFERS,
                table(
                                "unit-transfers",
                                "number;date;kind;from_account;to_account;party;account_kind;units;cost;acquired_on;ground")
                        .row(
                                "Р-1",
                                days.get(3),
                                "GIFT",
                                opening.account(0),
                                opening.account(2),
                                Cast.HOLDERS.get(2).code(),
                                "OWNER",
                                150,
                                "",
                                "",
                                "Договор дарения № 4")
                        .row(
                                "Р-2",
                                days.get(8),
                                "TRANSFER",
                                opening.nomineeAccount(),
                                opening.account(6),
                                Cast.HOLDERS.get(6).code(),
                                "OWNER",
                                400,
                                410_000,
                                since.minusYears(3),
                                "Поручение № 31")
                        .row(
                                "Р-3",
                                days.get(2),
                                "TRANSFER",
                                opening.nomineeAccount(),
                                estate,
                                deceased,
                                "OWNER",
                                200,
                                90_000,
                                since.minusYears(2),
                                "Поручение № 27")
                        .row(
                                "Р-4",
                                days.get(2),
                                "TRANSFER",
                                opening.nomineeAccount(),
                                estate,
                                deceased,
                                "OWNER",
                                100,
                                120_000,
                                since,
                                "Поручение № 28")
                        .file());
    }

    private void pledgeAndInheritance(Map<ImportKind, SourceFile> files) {
        String estate = opening.account(ESTATE);
        files.put(
                ImportKind.ENCUMBRANCES,
                table("encumbrances", "number;account;kind;units;starts_on;party;ground")
                        .row(
                                "З-1",
                                opening.account(0),
                                "PLEDGE",
                                200,
                                days.get(5),
                                Cast.BANK.code(),
                                "Договор залога № 12")
                        .file());
        String certificate = "Свидетельство о праве на наследство № 00-77";
        files.put(
                ImportKind.INHERITANCES,
                table("inheritances", "number;date;from_account;ground;party;to_account;share")
                        .row(
                                "Н-1",
                                days.get(7),
                                estate,
                                certificate,
                                Cast.HOLDERS.get(2).code(),
                                opening.account(2),
                                "1/3")
                        .row(
                                "Н-1",
                                days.get(7),
                                estate,
                                certificate,
                                Cast.HOLDERS.get(4).code(),
                                opening.account(4),
                                "2/3")
                        .file());
    }

    /** The index fund is paid in shares twice, once still without consent. The bond fund stops its issue for a day. */
    private void listed(Map<ImportKind, SourceFile> files) {
        if (!fund.equals(DemoFund.INDEX)) {
            files.put(
                    ImportKind.SUSPENSIONS,
                    table("suspensions", "number;ground;scope;starts_on;ends_on")
                            .row("12-ОД", "DECISION", "ISSUE", days.get(5), days.get(5))
                            .file());
            return;
        }
        Csv applications = table("forms", "number;kind;date;party;account;channel;beneficiary;depo_accounts");
        Csv deliveries = table("deliveries", "application;instrument;date;quantity");
        Map.of("П-290001", days.get(8), "П-290002", days.get(days.size() - 1)).entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(each -> {
                    applications.row(
                            each.getKey(),
                            "PURCHASE",
                            each.getValue(),
                            Cast.NOMINEE.code(),
                            opening.nomineeAccount(),
                            "OFFICE",
                            Cast.AUTHORISED.code(),
                            "Счёт депо Д-0042");
                    fund.securities().forEach(share -> deliveries.row(each.getKey(), share, each.getValue(), 2_000));
                });
        files.put(ImportKind.APPLICATIONS, applications.file());
        files.put(ImportKind.DELIVERIES, deliveries.file());
        files.put(
                ImportKind.CONSENTS,
                table("consents", "deal;number;date;document")
                        .row("APPLICATION", "П-290001", days.get(8), "СД-207")
                        .file());
    }

    private Csv table(String name, String header) {
        return new Csv(fund.code() + "-" + name, header);
    }
}

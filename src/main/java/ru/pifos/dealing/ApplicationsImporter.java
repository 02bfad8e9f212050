package ru.pifos.dealing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Text;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.payments.NamedAccounts;
import ru.pifos.platform.Fields;
import ru.pifos.platform.SpooledList;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.Channel;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.Repeats;
import ru.pifos.tables.Undo;

/** An application that the fund's rules refuse is no fault of the file: it is stored as refused. */
@Component
class ApplicationsImporter implements Importer {

    private final ApplicationRepository repository;
    private final Intake intake;
    private final Funds funds;
    private final ProductionCalendar calendar;
    private final Withdrawals withdrawals;
    private final ReceiptMatcher matcher;
    private final NamedAccounts namedAccounts;
    private final Parties parties;

    ApplicationsImporter(
            ApplicationRepository repository,
            Intake intake,
            Funds funds,
            ProductionCalendar calendar,
            Withdrawals withdrawals,
            ReceiptMatcher matcher,
            NamedAccounts namedAccounts,
            Parties parties) {
        this.parties = parties;
        this.repository = repository;
        this.intake = intake;
        this.funds = funds;
        this.calendar = calendar;
        this.withdrawals = withdrawals;
        this.matcher = matcher;
        this.namedAccounts = namedAccounts;
    }

    record Filed(String number) {}

    /** A row that is not stored yet. */
    private record Fresh(int row, ApplicationDraft draft) {}

    @Override
    public ImportKind kind() {
        return ImportKind.APPLICATIONS;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("number", "П-000001", "Номер", "Номер заявки"),
                Heading.required("kind", "Приобретение", "Вид", "Тип", "Вид заявки")
                        .among(ApplicationKind.values()),
                Heading.required("date", "25.05.2021", "Дата", "Дата приёма", "Дата заявки"),
                Heading.required("party", "И-001", "Заявитель", "Лицо", "Код лица"),
                Heading.required("account", "ЛС-0001", "Лицевой счёт", "Счёт"),
                Heading.required("channel", "Офис", "Способ подачи", "Канал").among(Channel.values()),
                Heading.optional("units", "", "Количество паёв", "Паи"),
                Heading.optional(
                        "beneficiary", "", "Клиент номинального держателя", "Бенефициар", "Выгодоприобретатель"),
                Heading.optional("time", "10:30", "Время приёма", "Время"),
                Heading.optional("office", "", "Пункт приёма"),
                Heading.optional("acceptedBy", "", "Принял"),
                Heading.optional("representative", "", "Представитель"),
                Heading.optional("authority", "", "Основание полномочий"),
                Heading.optional("authorityFrom", "", "Полномочия с"),
                Heading.optional("authorityUntil", "", "Полномочия по"),
                Heading.optional("bankAccount", "", "Банковский счёт"),
                Heading.optional("bic", "", "БИК"),
                Heading.optional("payClient", "", "Платить клиенту"),
                Heading.optional("depoAccounts", "", "Счета депо"),
                Heading.optional("standing", "", "Многократная"),
                Heading.optional("notarised", "", "Подпись удостоверена"),
                Heading.optional("documentsMissing", "", "Нет документов"),
                Heading.optional("otherGround", "", "Иное основание отказа"),
                Heading.optional("targetFund", "", "Другой фонд"),
                Heading.optional("targetAccount", "", "Счёт в другом фонде"),
                Heading.optional("targetApplication", "", "Заявка в другом фонде"),
                Heading.optional("statedAmount", "", "Сумма в заявке"),
                Heading.optional("qualification", "", "Тестирование"));
    }

    @Override
    public void load(ImportJob job) {
        Fund fund = funds.lock(job.fund());
        Map<String, String> kept = parties.keptCodes();
        Repeats<ApplicationDraft> repeats = new Repeats<>(job, "number", ApplicationDraft::number);
        SpooledList<Fresh> fresh = new SpooledList<>(Fresh.class);
        job.parse(
                job.table(headings()),
                fields -> ApplicationDraft.read(fields).under(kept),
                slice -> unstored(job, fund, repeats.drop(plainlyNumbered(fund, slice)), kept)
                        .forEach(row -> fresh.add(new Fresh(row.row(), row.value()))));
        SpooledList<NamedAccounts.Named> named = new SpooledList<>(NamedAccounts.Named.class);
        // An earlier purchase may open the account of a later application, wherever each is in the file.
        fresh.inSlicesByDate(
                row -> row.draft().date(),
                slice -> job.slice(() -> take(job, fund, slice).forEach(named::add)));
        job.stopOnFaults();
        if (!named.isEmpty()) {
            job.warn(Text.of("namedAccount.fileWaits", named.size()));
        }
        namedAccounts.ask(fund, named);
        matcher.matchAll(fund);
    }

    /** A number that a spreadsheet has written as {@code 101.0} is 101, unless an application is stored under that very spelling. */
    private List<Parsed<ApplicationDraft>> plainlyNumbered(Fund fund, List<Parsed<ApplicationDraft>> rows) {
        Set<String> respelled = rows.stream()
                .map(row -> row.value().number())
                .filter(number -> !number.equals(Fields.plainNumber(number)))
                .collect(Collectors.toCollection(HashSet::new));
        if (respelled.isEmpty()) {
            return rows;
        }
        repository
                .withNumbers(fund.id(), Sql.array(respelled))
                .forEach(stored -> respelled.remove(stored.item().number()));
        return rows.stream()
                .map(row -> respelled.contains(row.value().number())
                        ? new Parsed<>(
                                row.row(),
                                row.value()
                                        .numbered(Fields.plainNumber(row.value().number())))
                        : row)
                .toList();
    }

    private List<Parsed<ApplicationDraft>> unstored(
            ImportJob job, Fund fund, List<Parsed<ApplicationDraft>> rows, Map<String, String> kept) {
        // A file that was loaded before a correction may be loaded again.
        Map<String, ApplicationDraft> given =
                rows.stream().map(Parsed::value).collect(Collectors.toMap(ApplicationDraft::number, draft -> draft));
        Map<String, ApplicationDraft> stored = repository.withNumbers(fund.id(), Sql.array(given.keySet())).stream()
                .map(application -> {
                    ApplicationDraft first = application.firstEntered().under(kept);
                    return first.equals(given.get(first.number()))
                            ? first
                            : application.item().draft().under(kept);
                })
                .collect(Collectors.toMap(ApplicationDraft::number, draft -> draft));
        WorkingDays days = calendar.days();
        List<Parsed<ApplicationDraft>> fresh = new ArrayList<>();
        for (Parsed<ApplicationDraft> row :
                job.unseen(rows, stored, ApplicationDraft::number, Applications::numberTaken)) {
            if (Intake.isBeforeOpening(fund, row.value(), days)) {
                job.skipped(row, row.value().number(), Text.of("application.beforeOpening", fund.openingDate()));
            } else {
                fresh.add(row);
            }
        }
        return fresh;
    }

    /** Judges and stores new rows, and returns the accounts that they name and that need a second person. */
    private List<NamedAccounts.Named> take(ImportJob job, Fund fund, List<Fresh> fresh) {
        List<Intake.Verdict> verdicts =
                intake.judge(fund, fresh.stream().map(Fresh::draft).toList());
        for (int i = 0; i < fresh.size(); i++) {
            Parsed<ApplicationDraft> row =
                    new Parsed<>(fresh.get(i).row(), fresh.get(i).draft());
            job.faults(row, verdicts.get(i).faults());
            if (verdicts.get(i).refusals().isEmpty()) {
                // Files may come out of order, and a later one may open the account.
                verdicts.get(i).unknownAccount().ifPresent(doubt -> job.doubt(row, doubt));
                Intake.yearDoubt(fund, row.value()).ifPresent(doubt -> job.doubt(row, doubt));
                job.added(
                        row,
                        row.value().number(),
                        fund.isSealed(row.value().date())
                                ? Text.of("import.late")
                                : Text.from(row.value().kind()));
            } else {
                job.refused(row, row.value().number(), verdicts.get(i).refusals());
            }
        }
        if (!job.isSound()) {
            return List.of();
        }
        List<NamedAccounts.Named> named = intake.unapprovedAccounts(fund, verdicts);
        intake.write(fund, verdicts);
        fresh.forEach(row -> {
            job.wrote(null, new Filed(row.draft().number()));
            job.bearsOn(row.draft().date());
        });
        return named;
    }

    @Override
    public void undo(@Nullable String code, Undo undo) {
        withdrawals.remove(
                funds.lock(Objects.requireNonNull(code)),
                number -> undo.parts()
                        .forEach(part ->
                                Undo.added(part.changes(Filed.class)).forEach(filed -> number.accept(filed.number()))));
    }
}

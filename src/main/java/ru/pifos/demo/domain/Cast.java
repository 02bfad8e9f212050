package ru.pifos.demo.domain;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ru.pifos.common.CheckDigits;
import ru.pifos.tables.SourceFile;

/** The demo's parties. Every name says that it is invented, and every INN starts with 99, which no region has. */
public final class Cast {

    public static final String BIC = "049999555";

    public record Member(String code, String kind, String name, String inn, String account) {}

    public static final Member MANAGER = company(1, "УК", "ООО «Демо Капитал»");
    public static final Member DEPOSITORY = company(2, "СД", "АО «Учебный спецдепозитарий»");
    public static final Member BANK = company(3, "БАНК", "АО «Условный банк»");
    public static final Member BROKER = company(4, "БРОКЕР", "ООО «Образцовый брокер»");
    public static final Member NOMINEE = company(5, "НД", "АО «Учебный номинальный держатель»");
    public static final Member AUTHORISED = company(6, "УЛ", "ООО «Условное уполномоченное лицо»");
    public static final Member INSURER = company(7, "СК", "АО «Вымышленное страхование»");
    public static final Member SUPPLIER = company(8, "ПОСТ", "ООО «Примерный поставщик»");
    public static final Member METAL_BANK = company(9, "БАНК-2", "АО «Учебный металлический банк»");
    public static final Member CURRENCY_BANK = company(10, "БАНК-3", "АО «Примерный валютный банк»");
    public static final Member BULLION_BANK = company(11, "БАНК-4", "АО «Образцовый банк слитков»");
    public static final Member AUDITOR = company(12, "АУДИТ", "ООО «Условный аудит»");
    public static final Member APPRAISER = company(13, "ОЦЕНКА", "ООО «Учебная оценка»");
    public static final Member TAX_OFFICE = company(14, "ИФНС", "Учебная налоговая инспекция");
    public static final List<Member> TENANTS = List.of(
            company(15, "АР-1", "ООО «Условная логистика»"),
            company(16, "АР-2", "АО «Примерный ритейл»"),
            company(17, "АР-3", "ООО «Забывчивый арендатор»"));
    public static final List<Member> BANKS = List.of(BANK, METAL_BANK, CURRENCY_BANK, BULLION_BANK);
    public static final Member STRANGER = person(99, "Безымянный Плательщик Примерович");

    private static final List<String> NAMES = List.of(
            "Примеров Пётр Петрович",
            "Образцова Алёна Игоревна",
            "Условный Семён Ильич",
            "Тестова Мария Олеговна",
            "Муляжев Фёдор Львович",
            "Выдумкина Ольга Юрьевна",
            "Шаблонов Артём Сергеевич",
            "Макетова Дарья Павловна",
            "Эскизов Глеб Андреевич",
            "Пробная Вера Николаевна",
            "Черновиков Иван Денисович",
            "Учебная Софья Марковна");

    public static final List<Member> HOLDERS = IntStream.range(0, NAMES.size())
            .mapToObj(i -> person(i + 1, NAMES.get(i)))
            .toList();

    /** The open fund's everyday investors. */
    public static final List<Member> CROWD =
            IntStream.range(0, 60).mapToObj(i -> person(101 + i, crowdName(i))).toList();

    private Cast() {}

    public static SourceFile parties() {
        Csv table = new Csv(
                "parties",
                "code;kind;name;inn;kpp;insurer;bank_account;bic;address;id_name;id_number;id_issued_on;id_issuer");
        Stream.of(
                        Stream.of(
                                MANAGER,
                                DEPOSITORY,
                                BROKER,
                                NOMINEE,
                                AUTHORISED,
                                INSURER,
                                SUPPLIER,
                                AUDITOR,
                                APPRAISER,
                                TAX_OFFICE),
                        BANKS.stream(),
                        TENANTS.stream(),
                        HOLDERS.stream(),
                        CROWD.stream(),
                        DemoMarket.PAPERS.stream().map(DemoMarket.Paper::issuer))
                .flatMap(members -> members)
                .forEach(member -> table.row(
                        member.code(),
                        member.kind(),
                        member.name(),
                        member.inn(),
                        member.kind().equals("PERSON") ? "" : "990001001",
                        member.equals(INSURER),
                        member.account(),
                        BIC,
                        "г. Условный, Примерная ул., " + member.account().substring(18),
                        member.kind().equals("PERSON")
                                ? "Паспорт;00 00 " + member.account().substring(14) + ";2015-06-01;Учебный отдел"
                                : ";;;"));
        // One person on two records, for the list of possible duplicates.
        Map.of("И-901", "Повторов Пример Примерович", "И-902", "Повторов П. П.").entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(twin -> table.row(
                        twin.getKey(),
                        "PERSON",
                        twin.getValue(),
                        ";;;;;;Паспорт;00 01 000901;2015-06-01;Учебный отдел"));
        return table.file();
    }

    /** One holder's new bank details. */
    public static SourceFile newAccount() {
        Member holder = HOLDERS.get(5);
        return new Csv("new-account", "code;kind;name;bank_account;bic")
                .row(holder.code(), holder.kind(), holder.name(), account("40817810", 900), BIC)
                .file();
    }

    public static Member company(int number, String code, String name) {
        return new Member(
                code,
                "COMPANY",
                name,
                CheckDigits.completeInn("9900" + digits(number, 5)),
                account("40702810", number));
    }

    /** A 20-digit account at the demo's bank, with the check digit that makes it valid. */
    public static String account(String prefix, int number) {
        return IntStream.range(0, 10)
                .mapToObj(key -> prefix + key + digits(number, 11))
                .filter(account -> CheckDigits.isAccount(account, BIC))
                .findFirst()
                .orElseThrow();
    }

    public static String digits(int number, int width) {
        return String.format(Locale.ROOT, "%0" + width + "d", number);
    }

    private static String crowdName(int number) {
        String surname = List.of(
                        "Вымыслов",
                        "Небылицын",
                        "Понарошкин",
                        "Сказкин",
                        "Заготовкин",
                        "Набросков",
                        "Трафаретов",
                        "Манекенов",
                        "Миражев",
                        "Фантазиев")
                .get(number % 10);
        return surname
                + List.of(
                                " Антон Борисович",
                                "а Елена Викторовна",
                                " Кирилл Маркович",
                                "а Нина Егоровна",
                                " Роман Тимурович",
                                "а Юлия Аркадьевна")
                        .get(number / 10);
    }

    private static Member person(int number, String name) {
        return new Member(
                "П-" + digits(number, 3),
                "PERSON",
                name,
                CheckDigits.completeInn("9900" + digits(number, 6)),
                account("40817810", number));
    }
}

package ru.pifos.benchmark;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import ru.pifos.common.CheckDigits;
import ru.pifos.support.TestFund;

/** Invented persons, each known by a number. */
final class Holders {

    private static final List<String> ROOTS =
            List.of("Пример", "Образц", "Вымысл", "Проб", "Макет", "Черновик", "Эскиз", "Шаблон", "Опыт", "Замер");
    private static final List<String> SYLLABLES = List.of("ан", "ур", "ин", "ол", "ех", "ач", "ыш", "юк", "ят", "иц");
    private static final List<String> NAMES =
            List.of("Антон", "Борис", "Вадим", "Глеб", "Денис", "Егор", "Захар", "Иван", "Кирилл", "Лев", "Марк");

    private Holders() {}

    static String code(int number) {
        return "H" + (1_000_000 + number);
    }

    static String account(int number) {
        return "A" + (5_000_000 + number);
    }

    static String inn(int number) {
        return CheckDigits.completeInn("997" + (1_000_000 + number));
    }

    static String bankAccount(int number) {
        return TestFund.Accounts.of("40817810", number);
    }

    /** Ten thousand surnames are shared by all. */
    static String surname(int number) {
        return ROOTS.get(number % 10) + SYLLABLES.get(number / 10 % 10) + SYLLABLES.get(number / 100 % 10)
                + SYLLABLES.get(number / 1000 % 10) + "ов";
    }

    static String name(int number) {
        return surname(number) + " " + NAMES.get(number % 11) + " " + NAMES.get(number / 11 % 7) + "ович";
    }

    static String parties(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> String.join(",", code(i), "PERSON", name(i), inn(i), bankAccount(i), TestFund.BIC))
                .collect(joining("\n", "code,kind,name,inn,bank_account,bic\n", "\n"));
    }

    /** Each lot is of about ten units, bought at about 900 roubles. */
    static String register(int from, int to, int lots) {
        StringBuilder file = new StringBuilder("account,party,account_kind,credited_on,units,cost\n");
        for (int i = from; i < to; i++) {
            for (int lot = 0; lot < lots; lot++) {
                file.append(String.join(
                                ",",
                                account(i),
                                code(i),
                                "OWNER",
                                LocalDate.of(2017 + lot, 1, 10)
                                        .plusDays(i % 340)
                                        .toString(),
                                9 + i % 2 + "." + (10_000 + (i * 31L + lot) % 90_000),
                                8500 + i % 1000 + ".50"))
                        .append('\n');
            }
        }
        return file.toString();
    }
}

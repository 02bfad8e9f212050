package ru.pifos.funds;

import static java.util.stream.Collectors.joining;

import java.util.stream.IntStream;
import ru.pifos.common.CheckDigits;
import ru.pifos.support.Pifos;

/** Banks for test funds. Their BICs all end in 777, so an account's number that is valid at one is valid at each. */
public final class TestBanks {
    private static final int PER_FILE = 200;
    private static int taken;

    private TestBanks() {}

    /** The BIC of a bank that no fund has yet, and that the shared application's list of banks holds. */
    public static synchronized String next() {
        if (taken % PER_FILE == 0) {
            Pifos.OPERATOR
                    .upload(
                            "/imports/banks",
                            IntStream.range(taken, taken + PER_FILE)
                                    .mapToObj(number -> row(bic(number)))
                                    .collect(joining("\n", "bic,name,city,correspondent_account\n", "\n")))
                    .ok();
        }
        return bic(taken++);
    }

    public static String bic(int number) {
        return "04%04d777".formatted(number);
    }

    public static String correspondent(String bic) {
        return IntStream.range(0, 10)
                .mapToObj(key -> "30101810" + key + "00000000777")
                .filter(account -> CheckDigits.isCorrespondentAccount(account, bic))
                .findFirst()
                .orElseThrow();
    }

    /** A row of the table of banks. */
    public static String row(String bic) {
        return bic + ",Банк для тестов,г. Примерск," + correspondent(bic);
    }
}

package ru.pifos.funds;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** The numbers that the company gives its own documents. A table is one of a fund's, with {@code id} and {@code fund_id}. */
@Service
public class FreeNumbers {
    private static final Pattern LAST_DIGITS = Pattern.compile("(.*?)(\\d+)(\\D*)");

    private final JdbcClient jdbc;

    FreeNumbers(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** The first free number after the one that was entered last, in its style: {@code З-010} follows {@code З-009}. */
    public String next(Fund fund, String table, String column) {
        String number = jdbc.sql(
                        "select %s from %s where fund_id = ? order by id desc limit 1".formatted(column, table))
                .param(fund.id())
                .query((row, index) -> row.getString(1))
                .optional()
                .orElse("0");
        do {
            number = after(number);
        } while (isTaken(fund, table, column, number));
        return number;
    }

    public boolean isTaken(Fund fund, String table, String column, String number) {
        return jdbc.sql("select exists (select from %s where fund_id = ? and %s = ?)".formatted(table, column))
                .params(fund.id(), number)
                .query(Boolean.class)
                .single();
    }

    /** A year after a slash stays, so {@code 18/2025} follows {@code 17/2025}. */
    static String after(String number) {
        String counted = number.replaceFirst("(?<=\\d)/20\\d\\d$", "");
        Matcher parts = LAST_DIGITS.matcher(counted);
        if (!parts.matches()) {
            return number + "-2";
        }
        String digits =
                ("%0" + parts.group(2).length() + "d").formatted(new BigInteger(parts.group(2)).add(BigInteger.ONE));
        return parts.group(1) + digits + parts.group(3) + number.substring(counted.length());
    }
}

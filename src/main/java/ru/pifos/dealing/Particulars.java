package ru.pifos.dealing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Answer;
import ru.pifos.common.Money;
import ru.pifos.parties.PartyDraft;
import ru.pifos.platform.Fields;

/**
 * What an application's form holds besides who asks for what. All of it may be left out.
 *
 * @param office the code of the place where it was taken
 * @param authority the document under which the representative acts
 * @param bankAccount where its compensation or returned money goes, if not to the applicant's usual account
 * @param payClient whether that money goes to a nominee's client and not to the nominee; by default the account tells
 * @param depoAccounts from the nominee down to its client, with semicolons between
 * @param standing whether it serves every later payment; by default as the rules say
 * @param documentsMissing whether the papers to open a new account are missing
 * @param otherGround a ground for refusal in the law, which staff found
 * @param targetFund the fund to exchange into, or to whose transit account the compensation goes
 * @param targetAccount the account there that an exchange credits
 * @param targetApplication the purchase there that the compensation pays
 * @param statedAmount the most that a purchase in a closed fund pays
 */
public record Particulars(
        @Nullable String time,
        @Nullable String office,
        @Nullable String acceptedBy,
        @Nullable String representative,
        @Nullable String authority,
        @Nullable LocalDate authorityFrom,
        @Nullable LocalDate authorityUntil,
        @Nullable String bankAccount,
        @Nullable String bic,
        @Nullable Answer payClient,
        @Nullable String depoAccounts,
        @Nullable Answer standing,
        @Nullable Answer notarised,
        boolean documentsMissing,
        @Nullable String otherGround,
        @Nullable String targetFund,
        @Nullable String targetAccount,
        @Nullable String targetApplication,
        @Nullable Money statedAmount,
        @Nullable Qualification qualification) {

    static Particulars read(Fields fields, ApplicationKind kind) {
        boolean represented = Stream.of("representative", "authority", "authorityFrom", "authorityUntil")
                .anyMatch(fields::has);
        boolean banked = fields.has("bankAccount") || fields.has("bic");
        if (banked) {
            PartyDraft.checkAccount(fields, "bankAccount", "bic");
        }
        boolean exchange = kind == ApplicationKind.EXCHANGE;
        boolean paysOther =
                kind == ApplicationKind.REDEMPTION && (fields.has("targetFund") || fields.has("targetApplication"));
        boolean paysAccount = !exchange && !paysOther;
        Map.of(
                        "targetFund",
                        exchange || paysOther,
                        "targetAccount",
                        exchange,
                        "targetApplication",
                        paysOther,
                        "standing",
                        kind == ApplicationKind.PURCHASE,
                        "bankAccount",
                        paysAccount,
                        "payClient",
                        paysAccount)
                .forEach((name, fits) -> fields.check(
                        fits || !fields.has(name) || !fields.isSound("kind"), name, "application.notForKind"));
        return new Particulars(
                time(fields),
                fields.optionalCode("office"),
                fields.optionalText("acceptedBy"),
                represented ? fields.code("representative") : null,
                represented ? fields.text("authority") : null,
                fields.optionalDate("authorityFrom"),
                fields.optionalDate("authorityUntil"),
                digits(fields, "bankAccount"),
                digits(fields, "bic"),
                payClient(fields),
                fields.optionalText("depoAccounts"),
                fields.answer("standing"),
                fields.answer("notarised"),
                fields.flag("documentsMissing"),
                fields.optionalText("otherGround"),
                exchange || paysOther ? fields.code("targetFund") : null,
                exchange ? fields.code("targetAccount") : null,
                paysOther ? fields.code("targetApplication") : null,
                fields.has("statedAmount") ? fields.positiveMoney("statedAmount") : null,
                fields.optionalChoice("qualification", Qualification.values()));
    }

    public List<String> depoChain() {
        return Stream.ofNullable(depoAccounts)
                .flatMap(chain -> Stream.of(chain.split(";", -1)))
                .map(String::strip)
                .filter(link -> !link.isEmpty())
                .toList();
    }

    private static @Nullable Answer payClient(Fields fields) {
        Answer answer = fields.answer("payClient");
        fields.check(answer != Answer.YES || fields.has("beneficiary"), "beneficiary", "application.nameClient");
        return answer;
    }

    private static @Nullable String digits(Fields fields, String name) {
        return fields.has(name) ? fields.code(name).replace(" ", "") : null;
    }

    /** Typed as 9:05, or as a spreadsheet keeps it: a part of a day. */
    private static @Nullable String time(Fields fields) {
        String typed = fields.optionalText("time");
        if (typed == null) {
            return null;
        }
        if (typed.matches("0[.,]\\d{3,20}|0[.,]\\d")) {
            BigDecimal minutes = new BigDecimal(typed.replace(',', '.'))
                    .multiply(BigDecimal.valueOf(24 * 60))
                    .setScale(0, RoundingMode.HALF_UP);
            return LocalTime.MIDNIGHT.plusMinutes(minutes.longValue()).toString();
        }
        Matcher clock =
                Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)(:[0-5]\\d)?").matcher(typed);
        boolean read = clock.matches();
        fields.check(read, "time", "application.notTime", typed);
        return read
                ? LocalTime.of(Integer.parseInt(clock.group(1)), Integer.parseInt(clock.group(2)))
                        .toString()
                : null;
    }
}

package ru.pifos.simulation;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ru.pifos.common.CheckDigits;
import ru.pifos.funds.TestBanks;
import ru.pifos.simulation.Staff.Role;
import ru.pifos.support.TestFund;

/** A simulated fund and its parties. Party 0 is its manager, bank and issuer, and the last one is a holder who never deals. */
final class Cast {
    static final int HOLDERS = 6;
    private static final AtomicInteger COUNT = new AtomicInteger();

    private final int number = COUNT.incrementAndGet();
    private final Terms terms;

    Cast(Terms terms) {
        this.terms = terms;
    }

    /** The fund's, and its one share's. */
    String code() {
        return "simulated" + number;
    }

    String party(int party) {
        return code() + "-" + party;
    }

    String inn(int party) {
        return CheckDigits.completeInn((isPerson(party) ? "9970%05d%d" : "9970%04d%d").formatted(number, party));
    }

    void create(Staff staff, LocalDate opening) {
        staff.load(
                "/imports/parties",
                "code,kind,name,inn,kpp,bank_account,bic",
                IntStream.rangeClosed(0, HOLDERS + 1)
                        .mapToObj(i -> String.join(
                                ",",
                                party(i),
                                isPerson(i) ? "PERSON" : "COMPANY",
                                "Условное лицо " + i,
                                inn(i),
                                isPerson(i) ? "" : "998001001",
                                TestFund.Accounts.of("40702810", i),
                                TestFund.BIC))
                        .toList());
        staff.load(
                "/imports/banks",
                "bic,name,city,correspondent_account",
                List.of(
                        TestFund.BIC + ",Банк для тестов,г. Примерск,30101810700000000777",
                        TestBanks.row(bic()),
                        "017003983,Казначейство для тестов,г. Примерск,40102810445370000059"));
        staff.load(
                "/imports/instruments",
                "code,kind,name,issuer,board,currency",
                List.of("%s,SHARE,Условная акция,%s,MAIN,RUB".formatted(code(), party(0))));
        var roles = Stream.concat(
                        Stream.of("MANAGER", "DEPOSITORY", "APPRAISER")
                                .map(role -> Map.of("role", role, "party", party(0))),
                        IntStream.rangeClosed(1, HOLDERS)
                                .mapToObj(i -> Map.of("role", "AUTHORISED_PERSON", "party", party(i))))
                .toList();
        var accounts = Stream.of(Map.entry(Bank.SETTLEMENT, "SETTLEMENT"), Map.entry(Bank.TRANSIT, "TRANSIT"))
                .map(account -> Map.of(
                        "number",
                        account.getKey(),
                        "bic",
                        bic(),
                        "kind",
                        account.getValue(),
                        "currency",
                        "RUB",
                        "holder",
                        party(0)))
                .toList();
        staff.post(
                Role.OPERATOR,
                "/funds",
                Map.of(
                        "code",
                        code(),
                        "name",
                        code(),
                        "rulebook",
                        terms.rulebook,
                        "formedOn",
                        "2020-01-10",
                        "openingDate",
                        opening.toString(),
                        "roles",
                        roles,
                        "accounts",
                        accounts));
    }

    /** The fund's own bank's, beyond those that other tests' funds take. */
    private String bic() {
        return TestBanks.bic(5000 + number);
    }

    private boolean isPerson(int party) {
        return party > 0 && terms.dealing != Terms.Dealing.EACH_DAY;
    }
}

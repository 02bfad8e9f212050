package ru.pifos.demo.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import ru.pifos.common.Money;
import ru.pifos.rulebook.Channel;
import ru.pifos.rulebook.FundType;
import ru.pifos.tables.SourceFile;

/** An invented fund's applications, payments and trades over its days, with one of each thing that goes wrong. */
public final class DemoActivity {

    private final DemoFund fund;
    private final Csv applications;
    private final DemoTrades trades;
    private final List<DemoStatement.Document> credits = new ArrayList<>();
    private final Random random;

    /** By their place in the crowd, those who have bought and not yet redeemed. */
    private final Deque<Integer> buyers = new ArrayDeque<>();

    private int filed;

    public DemoActivity(DemoFund fund, FundType type, DemoOpening opening, DemoPeriod period, DemoMarket market) {
        this.fund = fund;
        this.random = new Random(100L + fund.number());
        this.applications =
                new Csv(fund.code() + "-applications", "number;kind;date;party;account;channel;units;beneficiary");
        this.trades = new DemoTrades(fund, market);
        for (int i = 0; i < period.routine().size(); i++) {
            if (type == FundType.OPEN) {
                crowd(opening, period.routine().get(i), i);
            } else if (type == FundType.EXCHANGE_TRADED && i % 2 == 0) {
                wholesale(opening, period.routine().get(i), i);
            }
        }
        List<LocalDate> days = period.story();
        for (int i = 0; i < days.size() && type != FundType.CLOSED; i++) {
            if (type == FundType.OPEN) {
                retail(opening, days.get(i), i, days.size() - 1 - i);
            } else {
                wholesale(opening, days.get(i), i);
            }
            if (i % 2 == 0) {
                trade(days.get(i), period.calendar().next(days.get(i)), i);
            }
        }
        if (type == FundType.EXCHANGE_TRADED) {
            purchase(days.get(3), Cast.HOLDERS.get(0), opening.account(0), Channel.OFFICE, "");
        }
    }

    public SourceFile applications() {
        return applications.file();
    }

    public SourceFile trades() {
        return trades.file();
    }

    public List<DemoStatement.Document> creditsOn(LocalDate day) {
        return credits.stream().filter(credit -> credit.date().equals(day)).toList();
    }

    private void crowd(DemoOpening opening, LocalDate day, int index) {
        for (int left = random.nextInt(4); left > 0; left--) {
            int buyer = random.nextInt(Cast.CROWD.size());
            Cast.Member investor = Cast.CROWD.get(buyer);
            pay(
                    day,
                    investor,
                    50_000 + 5_000 * random.nextInt(60),
                    purchase(
                            day,
                            investor,
                            opening.account(100 + buyer),
                            buyer % 3 == 0 ? Channel.AGENT : Channel.OFFICE,
                            ""));
            if (!buyers.contains(buyer)) {
                buyers.add(buyer);
            }
        }
        if (index % 4 == 3 && buyers.size() > 20) {
            int seller = buyers.remove();
            redeem(day, Cast.CROWD.get(seller), opening.account(100 + seller), 10 + random.nextInt(15), "");
        }
        if (index % 5 == 2) {
            redeem(day, Cast.NOMINEE, opening.nomineeAccount(), 500 + random.nextInt(500), Cast.INSURER.code());
        }
    }

    private void retail(DemoOpening opening, LocalDate day, int index, int daysLeft) {
        int buyer = (index * 5 + 8) % (Cast.HOLDERS.size() - 1);
        Cast.Member holder = Cast.HOLDERS.get(buyer);
        if (daysLeft > 0) {
            Channel channel = daysLeft == 4 ? Channel.FAX : index % 3 == 0 ? Channel.AGENT : Channel.OFFICE;
            String number = purchase(day, holder, opening.account(buyer), channel, "");
            pay(day, holder, daysLeft == 2 ? 9_000 : 50_000 + 5_000 * random.nextInt(150), number);
        }
        if (index % 3 == 1) {
            redeem(day, Cast.HOLDERS.get(index % 8), opening.account(index % 8), 300 + random.nextInt(700), "");
        }
        if (daysLeft == 6) {
            redeem(day, Cast.NOMINEE, opening.nomineeAccount(), 800, Cast.INSURER.code());
        }
        if (daysLeft == 1) {
            credit(day, Cast.STRANGER, 75_000, "Оплата инвестиционных паёв. НДС не облагается");
            credit(day, Cast.STRANGER, 120_000, "За паи по заявке № П-" + fund.number() + "00001");
        }
    }

    private void wholesale(DemoOpening opening, LocalDate day, int index) {
        if (index % 3 != 2) {
            pay(
                    day,
                    Cast.AUTHORISED,
                    fund.millions() * (1_000 + 7 * random.nextInt(500)),
                    purchase(day, Cast.NOMINEE, opening.nomineeAccount(), Channel.OFFICE, Cast.AUTHORISED.code()));
        } else {
            redeem(
                    day,
                    Cast.NOMINEE,
                    opening.nomineeAccount(),
                    fund.millions() * (1 + random.nextInt(3)),
                    Cast.AUTHORISED.code());
        }
    }

    private String purchase(LocalDate day, Cast.Member applicant, String account, Channel channel, String beneficiary) {
        String number = "П-" + fund.number() + Cast.digits(++filed, 5);
        applications.row(number, "PURCHASE", day, applicant.code(), account, channel, "", beneficiary);
        return number;
    }

    private void redeem(LocalDate day, Cast.Member applicant, String account, int units, String beneficiary) {
        applications.row(
                "Г-" + fund.number() + Cast.digits(++filed, 5),
                "REDEMPTION",
                day,
                applicant.code(),
                account,
                Channel.OFFICE,
                units,
                beneficiary);
    }

    private void pay(LocalDate day, Cast.Member payer, int roubles, String application) {
        credit(day, payer, roubles, DemoStatement.purposeFor(application));
    }

    private void credit(LocalDate day, Cast.Member payer, int roubles, String purpose) {
        credits.add(new DemoStatement.Document(
                String.valueOf(100 + credits.size()),
                day,
                new Money(BigDecimal.valueOf(roubles)),
                DemoStatement.party(payer),
                DemoStatement.fundAt(fund.transit()),
                purpose));
    }

    private void trade(LocalDate day, LocalDate settles, int index) {
        String security = fund.securities().get(random.nextInt(fund.securities().size()));
        trades.add(
                "С-" + fund.number() + Cast.digits(index + 1, 4),
                day,
                settles,
                security,
                fund.size().times(BigDecimal.valueOf((2L + random.nextInt(4)) * (index % 6 == 4 ? -1 : 1), 3)));
    }
}

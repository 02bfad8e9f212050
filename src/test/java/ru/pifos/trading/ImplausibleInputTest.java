package ru.pifos.trading;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.enter;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

/** Slips in what staff enter about the portfolio. What is impossible is refused, and what is unlikely is questioned. */
class ImplausibleInputTest {
    private static final String TOMORROW = Pifos.TODAY.plusDays(1).toString();
    private static final String TRADE =
            "tradeDate=2021-05-25;settlementDate=2021-05-25;side=BUY;quantity=10;commission=0;account=BROKER-1;";

    @Test
    void aTradeFarFromTheMarketIsQuestioned() {
        TestFund fund = TestFund.running();
        String share = TestFund.instrument("SHARE", "RUB");
        String stale = TestFund.instrument("SHARE", "RUB");
        String bond = TestFund.instrument("BOND", "RUB");
        String unpriced = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-25,100");
        TestFund.quote(stale, "2021-05-20,100");
        TestFund.shared(
                        "prices",
                        bond,
                        "SECID,BOARDID,TRADEDATE,LEGALCLOSEPRICE,FACEVALUE,ACCINT",
                        "*,MAIN,2021-05-25,90,250,25")
                .ok();

        // Ten shares at 100 are 1000. Ten bonds at 90% of the 250 that is left, with 25 accrued, are 2500.
        Map<String, Integer> statuses = Map.of(
                share + ";amount=1300",
                200,
                share + ";amount=1301",
                409,
                share + ";amount=699",
                409,
                stale + ";amount=2000",
                200,
                stale + ";amount=2001",
                409,
                bond + ";amount=3250",
                200,
                bond + ";amount=9250",
                409,
                bond + ";amount=900",
                409,
                unpriced + ";amount=5000",
                200);
        statuses.forEach((trade, status) -> assertThat(
                        enter(fund, "trades", TRADE + "number=" + TestFund.unique("T") + ";instrument=" + trade)
                                        .status()
                                == 409)
                .as(trade)
                .isEqualTo(status == 409));

        String slip = TRADE + "number=S;amount=10000;instrument=" + share;
        assertThat(enter(fund, "trades", slip).refused(409, "NEEDS_CONFIRMATION"))
                .contains("far from the market");
        assertThat(fund.rows("trades", "number")).hasSize(4);
        enter(fund, "trades?confirm=true", slip).ok();
        enter(fund, "trades", slip).ok();

        TestFund.quote(unpriced, "2021-05-25,50");
        assertThat(fund.calculate().ok().toString())
                .contains("far from the market. The exchange’s price on 25.05.2021 is 50");
    }

    @Test
    void datesInTheFutureOrBeforeTheirCauseAreRefused() {
        TestFund fund = ClosedFunds.running(ClosedFunds.SAVVINSKIE);
        ClosedFunds.building(fund, "ЗД", "");
        String invoice = "number=1;supplier=BANK;item=BANKING;amount=10;vat=0;";
        String trade = TRADE + "number=1;amount=10;instrument=" + TestFund.instrument("SHARE", "RUB");
        Stream.of(
                        "trades|" + trade + ";settlementDate=*;tradeDate=*",
                        "invoices|" + invoice + "date=*",
                        "appraisals|property=ЗД;appraiser=VALUER;appraisedValue=5;document=1;date=*",
                        "vat-returns|number=1;taxOffice=FIRM;vatCharged=1;vatOnProperty=0;vatOnExpenses=0;dueOn=*;date=*",
                        "property-deals|number=1;kind=PURCHASE;property=ЗД;counterparty=SELLER;amount=5;vat=0;dueOn=*;signedOn=*",
                        "consents|deal=TRADE;number=1;document=1;date=*",
                        "custody-positions|instrument=X;custodian=BANK;quantity=1;date=*")
                .map(each -> each.replace("*", TOMORROW).split("\\|"))
                .forEach(each -> assertThat(enter(fund, each[0], each[1]).refused(422, "INVALID_INPUT"))
                        .as(each[0])
                        .contains("come yet"));
        assertThat(enter(fund, "invoices", invoice + "date=2021-05-25;dueOn=2021-05-24")
                        .refused(422, "INVALID_INPUT"))
                .contains("cannot be due before");
        String claim = "number=1;debtor=FIRM;amount=5;currency=RUB;ground=Долг;";
        assertThat(enter(fund, "receivables", claim + "date=2021-05-25;dueOn=2021-05-24")
                        .refused(422, "INVALID_INPUT"))
                .contains("cannot be due before");
        assertThat(enter(fund, "receivables", claim + "date=2020-05-25;dueOn=2021-05-28")
                        .refused(409, "NEEDS_CONFIRMATION"))
                .contains("year");
    }

    @Test
    void oddSumsAndYearsAreQuestioned() {
        TestFund fund = ClosedFunds.running(ClosedFunds.SAVVINSKIE);
        ClosedFunds.building(fund, "ЗД", "");
        enter(
                        fund,
                        "appraisals?confirm=true",
                        "property=ЗД;appraiser=VALUER;appraisedValue=50000000;document=1;date=2021-05-25")
                .ok();
        String share = TestFund.instrument("SHARE", "RUB");
        Stream.of(
                        "trades|" + TRADE.replace("commission=0", "commission=100000")
                                + "number=1;amount=10000;instrument=" + share + "|more than the trade",
                        "property-deals|number=9;kind=PURCHASE;property=ЗД;counterparty=SELLER;amount=500000000;vat=0;dueOn=2021-06-01;signedOn=2021-05-25|off the appraisal",
                        "invoices|number=1;supplier=BANK;item=BANKING;amount=10;vat=0;date=2021-05-25;dueOn=2022-05-28|Check the year",
                        "manual-prices|instrument=" + share
                                + ";price=5;origin=APPRAISER;ground=Отчёт;date=2020-05-25|Check the year",
                        "cash-movements|account=BROKER-1;direction=CREDIT;amount=5;number=1;purpose=Проценты;date=2020-05-25|Check the year")
                .map(each -> each.split("\\|"))
                .forEach(each -> assertThat(enter(fund, each[0], each[1]).refused(409, "NEEDS_CONFIRMATION"))
                        .as(each[0])
                        .contains(each[2]));
    }

    @Test
    void anExchangeFarFromTheOfficialRateIsQuestioned() {
        String foreign = TestFund.Accounts.of("40701840", 7719);
        OPERATOR.upload("/imports/rates", "date,code,rate\n2021-05-22,QIP,70\n").ok();
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"))
                .account(foreign, "SETTLEMENT", "QIP")
                .create();
        String transfer =
                "number=1;date=2021-05-25;fromAccount=BROKER-1;toAccount=" + foreign + ";amount=7000;received=";

        assertThat(enter(fund, "transfers", transfer + "1000").refused(409, "NEEDS_CONFIRMATION"))
                .contains("about 100.00 QIP");
        enter(fund, "transfers", transfer + "98").ok();
    }
}

package ru.pifos.funds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

class FundRemovalTest {
    private static final String RULES = Rulebooks.withoutFees("raiffeisen-metals");

    @Test
    void aFundWithNoApprovedDayGoesWithAllItHoldsAndFreesItsCodeAndAccounts() {
        TestFund neighbour = TestFund.running();
        TestFund fund = new TestFund(RULES).create().withMillion();
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-24,100", "2021-05-25,100");
        fund.trades("1,2021-05-25,2021-05-26,BUY," + share + ",1,100,0," + TestFund.BROKER)
                .ok();
        fund.applications("1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,").ok();
        fund.load(Statement.transit().credit("1", "2021-05-25", "50000", TestFund.BORIS_INN, "заявка 1"))
                .ok();
        long document = OPERATOR.upload(fund.path + "/documents?name=a.txt&operation=TRADE&number=1", "Отчёт")
                .ok()
                .get("id")
                .asLong();
        fund.calculate().ok();
        Api depository = fund.depository();
        depository.get("/depository/feed").ok();
        long id = fund.id();

        assertThat(OPERATOR.alone().send("DELETE", fund.path, Map.of()).status())
                .isEqualTo(204);

        OPERATOR.get(fund.path).refused(404, "NOT_FOUND");
        assertThat(tablesWith(id)).containsExactly("feed_event");
        assertThat(count("uploaded_file where fund = ? or id = " + document, fund.code))
                .isZero();
        assertThat(count("approval where fund = ?", fund.code)).isZero();
        assertThat(count("audit_event where fund = ? and action in ('FUND_CREATED', 'FUND_REMOVED')", fund.code))
                .isEqualTo(2);
        assertThat(neighbour.navOn("2021-05-25")).isEqualTo("1000000.00");
        assertThat(Api.row(fund.create().withMillion().closeDay(), "nav", "units"))
                .isEqualTo("1000000.00 1000.00000");
        depository.get(fund.path).refused(403, "FORBIDDEN");
    }

    @Test
    void anIssueAtFormationIsNotRemovedByOnePerson() {
        TestFund fund = TestFund.registered(RULES);
        fund.applications("1,PURCHASE,2021-05-26,FIRM,F-1,OFFICE,,").ok();
        fund.load(Statement.transit().credit("1", "2021-05-27", "15000000", TestFund.FIRM_INN, "заявка 1"))
                .ok();
        fund.formation("ISSUE", "2021-05-27").ok();
        long id = fund.id();
        OPERATOR.alone().send("PUT", fund.path, Map.of("name", "Иное")).held();

        long request = OPERATOR.alone().send("DELETE", fund.path, Map.of()).held();

        assertThat(fund.dealt()).hasSize(1);
        CONTROLLER.post("/approvals/" + request).ok();
        assertThat(tablesWith(id)).isSubsetOf("feed_event");
        assertThat(Api.row(CONTROLLER.get("/approvals/" + request).ok(), "status"))
                .isEqualTo("APPROVED");
    }

    @Test
    void noOtherDeletePassesTheDatabase() {
        TestFund running = TestFund.running();
        TestFund opening = new TestFund(RULES).create().withMillion();

        assertThat(OPERATOR.send("DELETE", running.path, Map.of()).refused(409, "OPENING_SEALED"))
                .contains("approved days");
        assertThatThrownBy(() -> Pifos.jdbc()
                        .sql("delete from fund where id = " + running.id())
                        .update())
                .hasMessageContaining("never removed");
        assertThatThrownBy(() -> Pifos.jdbc()
                        .sql("update rulebook_version set effective_from = '2020-01-01' where fund_id = "
                                + running.id())
                        .update())
                .hasMessageContaining("append only");
        assertThatThrownBy(() -> Pifos.bean(TransactionTemplate.class).executeWithoutResult(status -> {
                    Pifos.jdbc().sql("set local pifos.clearing_fund = 'on'").update();
                    Pifos.jdbc()
                            .sql("delete from ledger_posting where fund_id = " + opening.id())
                            .update();
                }))
                .hasMessageContaining("append only");
    }

    private static List<String> tablesWith(long fund) {
        return Pifos.jdbc()
                .sql(
                        "select attrelid::regclass::text from pg_attribute join pg_class c on c.oid = attrelid where attname = 'fund_id' and relkind = 'r'")
                .query(String.class)
                .list()
                .stream()
                .filter(table -> count(table + " where fund_id = ?", fund) > 0)
                .toList();
    }

    private static long count(String rows, Object parameter) {
        return Pifos.jdbc()
                .sql("select count(*) from " + rows)
                .param(parameter)
                .query(Long.class)
                .single();
    }
}

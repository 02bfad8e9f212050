package ru.pifos.dayclose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.Pifos.jdbc;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.support.Api;
import ru.pifos.support.TestFund;

/** What the database itself refuses, and what the seals catch when its guards are switched off. */
class BooksGuardTest {

    private static final String ACCOUNT = "(select id from unit_account where fund_id = :fund and number = 'A-1')";
    private static final String POSTINGS = "(select id from ledger_posting where fund_id = :fund)";

    private final TestFund fund = TestFund.running();

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "update register_entry set units = 1 where fund_id = :fund | append only",
                "delete from register_entry where fund_id = :fund | append only",
                "update ledger_leg set amount = 0 where posting_id in " + POSTINGS + " | append only",
                "delete from ledger_posting where fund_id = :fund | append only",
                "delete from audit_event where id = :fund | append only",
                "update fund_day set seal = null where fund_id = :fund | append only",
                "delete from fund_day where fund_id = :fund | append only",
                "update fund set sealed_through = null where id = :fund | append only",
                "update rulebook_version set yaml = '' where fund_id = :fund | append only",
                "update unit_account set units = 5 where fund_id = :fund | kept by the database",
                "update unit_account set kind = 'TRUSTEE' where id = " + ACCOUNT
                        + " | keeps its number, holder and kind",
                "delete from sealed_accounts where fund_id = :fund | append only",
                "delete from tax_event where fund_id = :fund | append only",
                "update lot set remaining = 0 where account_id = " + ACCOUNT + " | kept by the database",
                "update ledger_balance set amount = 0 where fund_id = :fund | kept by the database",
                "insert into ledger_posting (fund_id, date, fact_date, memo) values (:fund, '2021-05-24', '2021-05-24', '') | a day that is open",
                "insert into ledger_posting (fund_id, date, fact_date, memo) values (:fund, '2021-05-26', '2021-05-26', '') | a day that is open",
                "with p as (insert into ledger_posting (fund_id, date, fact_date, memo) values (:fund, '2021-05-25', '2021-05-25', '') returning id) "
                        + "insert into ledger_leg (posting_id, account, subject, unit, quantity, amount) select id, 'CASH', '', 'RUB', 1, 0.01 from p | unbalanced",
                "insert into register_entry (fund_id, account_id, date, kind, direction, units) values (:fund, "
                        + ACCOUNT + ", '2021-05-25', 'REDEMPTION', -1, 100.00001) | no_negative_units"
            })
    void theDatabaseRefuses(String sql, String cause) {
        assertThatThrownBy(() -> jdbc().sql(sql).param("fund", fund.id()).update())
                .rootCause()
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "update ledger_leg set amount = amount + 0.01 where account = 'CASH' and posting_id in " + POSTINGS,
                "update register_entry set units = units + 0.00001 where account_id = " + ACCOUNT,
                "update lot set credited_on = credited_on - 1 where account_id = " + ACCOUNT,
                "update limit_result set status = 'OK' where fund_id = :fund and date = '2021-05-24'",
                "update fund_day set unit_value = unit_value + 0.01 where fund_id = :fund and date = '2021-05-24'",
                "update fund_day set approved_by = 'somebody' where fund_id = :fund and date = '2021-05-24'"
            })
    void aChangeMadeBehindItsBackBreaksThatDaysSeal(String sql) {
        fund.closeDay();
        assertThat(seals()).containsExactly("true", "true");

        fund.behindItsBack(sql);

        assertThat(seals()).containsExactly("false", "true");
    }

    /** Only the 24th has an entry on the account, but both days' lists of holders show it. */
    @ParameterizedTest
    @ValueSource(strings = {"party_id = (select id from party where code = 'BORIS')", "kind = 'NOMINEE'"})
    void anotherHolderOrKindOfAnAccountBreaksEverySealSinceItsFirstEntry(String change) {
        fund.closeDay();

        fund.behindItsBack("update unit_account set " + change + " where id = " + ACCOUNT);

        assertThat(seals()).containsExactly("false", "false");
    }

    @Test
    void aPurchaseForAClientDoesNotTurnAnEmptiedOwnersAccountIntoANominees() {
        fund.applications("1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,100,").ok();
        fund.closeDay();

        fund.applications("2,PURCHASE,2021-05-26,ANNA,A-1,OFFICE,,BORIS").ok();

        assertThat(jdbc().sql("select kind from unit_account where id = " + ACCOUNT)
                        .param("fund", fund.id())
                        .query(String.class)
                        .single())
                .isEqualTo("OWNER");
        assertThat(seals()).containsExactly("true", "true");
    }

    @Test
    void aSealMadeAnewBreaksTheNextOne() {
        fund.closeDay();

        fund.behindItsBack("update fund_day set seal = repeat('0', 64) where fund_id = :fund and date = '2021-05-24'");

        assertThat(seals()).containsExactly("false", "false");
    }

    private List<String> seals() {
        return Stream.of("2021-05-24", "2021-05-25")
                .map(date -> Api.row(
                        OPERATOR.get(fund.path + "/days/" + date + "/seal").ok(), "intact"))
                .toList();
    }
}

package ru.pifos.volume;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.market.Instrument;
import ru.pifos.market.Instruments;
import ru.pifos.reference.InstrumentProfile;
import ru.pifos.reference.PartyProfile;
import ru.pifos.reference.Reference;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;

/** Each change is made in the database alone, as another node's would be. */
class KeptRowsTest {

    private static final LocalDate DAY = LocalDate.of(2021, 5, 24);

    @Test
    void anInstrumentFollowsAChangeAndARollback() {
        String code = TestFund.instrument("SHARE", "RUB");
        String phantom = TestFund.unique("PHANTOM");
        assertThat(board(code)).contains("MAIN");

        change("update instrument set board = 'SECOND' where code = ?", code);
        assertThat(board(code)).contains("SECOND");

        Pifos.bean(TransactionTemplate.class).executeWithoutResult(status -> {
            change("update instrument set board = 'THIRD' where code = ?", code);
            change(
                    "insert into instrument (code, kind, name, issuer, board, currency) select ?, kind, name, issuer, board, currency from instrument where code = ?",
                    phantom,
                    code);
            assertThat(board(code)).contains("THIRD");
            assertThat(board(phantom)).contains("THIRD");
            status.setRollbackOnly();
        });
        assertThat(board(code)).contains("SECOND");
        assertThat(board(phantom)).isEmpty();
    }

    @Test
    void aProfileIsTheLatestByItsDay() {
        String code = TestFund.instrument("SHARE", "RUB");
        String insert =
                "insert into instrument_profiles (key, instrument, date, exchange) values (gen_random_uuid(), ?, ?, ?)";
        Pifos.jdbc()
                .sql("delete from instrument_profiles where instrument = ?")
                .param(code)
                .update();
        change(insert, code, DAY.plusDays(2), "XLON");
        assertThat(exchange(code, DAY)).isEmpty();

        change(insert, code, DAY, "MISX");
        assertThat(exchange(code, DAY.plusDays(1))).contains("MISX");
        assertThat(exchange(code, DAY.plusDays(2))).contains("XLON");

        change("delete from instrument_profiles where instrument = ? and exchange = 'XLON'", code);
        assertThat(exchange(code, DAY.plusDays(2))).contains("MISX");
    }

    @Test
    void aPartysProfileFollowsACorrection() {
        String code = TestFund.person();
        change("insert into party_profiles values (default, gen_random_uuid(), ?, ?, 'RU', false, false)", code, DAY);
        assertThat(profile(code).country()).isEqualTo("RU");

        change("update party_profiles set country = 'KZ' where party = ?", code);
        assertThat(profile(code).country()).isEqualTo("KZ");
    }

    /** Were the sum to fall back to an earlier one, a node might take what it kept then for current. */
    @Test
    void foldingTheStampsKeepsTheirSum() {
        TestFund.instrument("SHARE", "RUB");
        TestFund.instrument("SHARE", "RUB");
        String sum = stamps("bit_xor(stamp)");

        for (int i = 0; i < 2; i++) {
            Pifos.runJob("foldReferenceStampsTask");
            assertThat(stamps("count(*) || ' ' || bit_xor(stamp)")).isEqualTo("1 " + sum);
        }
    }

    private static String stamps(String what) {
        return Pifos.jdbc()
                .sql("select " + what + " from reference_change")
                .query(String.class)
                .single();
    }

    private static Optional<String> board(String code) {
        return Optional.ofNullable(
                        Pifos.bean(Instruments.class).byCodes(List.of(code)).get(code))
                .map(Instrument::board);
    }

    private static Optional<String> exchange(String code, LocalDate day) {
        return Optional.ofNullable(Pifos.bean(Reference.class)
                        .instruments(List.of(code), day)
                        .get(code))
                .map(InstrumentProfile::exchange);
    }

    private static PartyProfile profile(String code) {
        return Pifos.bean(Reference.class).parties(List.of(code), DAY).get(code);
    }

    private static void change(String sql, Object... parameters) {
        assertThat(Pifos.jdbc().sql(sql).params(parameters).update()).isPositive();
    }
}

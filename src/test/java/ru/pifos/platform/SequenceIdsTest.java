package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;

class SequenceIdsTest {

    /** A crash of the database can take back whatever a transaction that never committed took from a sequence. */
    @Test
    void noIdIsKeptFromATransactionThatWasRolledBack() {
        String table = IntStream.range(0, 60)
                .mapToObj(i -> TestFund.unique("LOST") + ",PERSON,Имя\n")
                .collect(Collectors.joining("", "code,kind,name\n", ""));
        OPERATOR.upload("/imports/parties/preview", table).ok();
        long taken = lastTaken();

        long id = OPERATOR.get("/parties/" + TestFund.person()).ok().get("id").asLong();

        assertThat(id).isGreaterThan(taken).isLessThanOrEqualTo(lastTaken());
    }

    private static long lastTaken() {
        return Pifos.jdbc()
                .sql("select last_value from party_id")
                .query(Long.class)
                .single();
    }
}

package ru.pifos.depository;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.TestFund;

/** {@code RealServerRun} loses a cursor through a real restore. */
class LostCursorTest {
    @Test
    void aCursorThatTheFeedNeverGaveIsRefusedAndTheLastOneIsNamed() {
        Api depository = Outsiders.depository(TestFund.running().code);
        long given = depository.get("/depository/feed").ok().get("cursor").asLong();

        String refusal = depository.get("/depository/feed?after=999999999999").refused(409, "CURSOR_LOST");

        long named = Long.parseLong(refusal.replaceFirst(".*after the cursor (\\d+)\\..*", "$1"));
        assertThat(named).isBetween(given, 999_999_999_998L);
        depository.get("/depository/feed?after=" + named).ok();
    }
}

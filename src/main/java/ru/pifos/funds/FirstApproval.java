package ru.pifos.funds;

import java.util.ArrayList;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Text;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.StoredJson;

/**
 * A fund's first approval: that of the issue at its formation, or else of its opening day. After it, whatever moves units or redirects money
 * needs a second person. Before it one person may do so, and whoever gives that approval is shown what was done.
 */
@Service
@Transactional
public class FirstApproval {

    /** {@link #isGiven} as a query of the funds' ids. */
    public static final String GIVEN = "select id from fund where sealed_through is not null or issued_on is not null";

    /** The rows of one file that are shown in full. */
    static final int LISTED = 100;

    private final JdbcClient jdbc;
    private final Funds funds;

    FirstApproval(JdbcClient jdbc, Funds funds) {
        this.jdbc = jdbc;
        this.funds = funds;
    }

    public static boolean isGiven(Fund fund) {
        return !fund.isOpening()
                || (fund.formation() != null && fund.formation().issuedOn() != null);
    }

    /**
     * Notes changes of the kinds that need a second person after the first approval. Whatever their dates, they make the opening day's draft
     * stale. The caller holds the fund's lock.
     */
    public void note(Fund fund, Text what, List<Text> lines) {
        note(fund, what, lines, lines.size());
    }

    /** Notes so many changes, of which these are the first. */
    void note(Fund fund, Text what, List<Text> lines, int count) {
        if (!fund.isOpening() || lines.isEmpty()) {
            return;
        }
        funds.noteFacts(fund, List.of(fund.openDay()));
        if (isGiven(fund)) {
            return;
        }
        List<Text> shown = new ArrayList<>(lines.subList(0, Math.min(lines.size(), LISTED)));
        if (count > LISTED) {
            shown.add(Text.of("unseen.more", count - LISTED));
        }
        BulkInsert.into("unseen_change", shown)
                .column("fund_id", "bigint", line -> fund.id())
                .column("details", "text", line -> StoredJson.write(Text.of("unseen.line", what, line)))
                .run(jdbc);
    }

    /** What was done alone, oldest first, until the opening day is approved. */
    public List<Text> unseen(Fund fund) {
        return fund.isOpening()
                ? jdbc.sql("select details from unseen_change where fund_id = ? order by id")
                        .param(fund.id())
                        .query((row, number) -> StoredJson.read(row.getString(1), Text.class))
                        .list()
                : List.of();
    }
}

package ru.pifos.depository;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;

class StoredDocumentsTest {
    private static final int PIECE = 262_144;

    @Test
    void aDocumentLiesInPiecesThatNeverChangeAndComesBackWhole() {
        TestFund fund = TestFund.running();
        fund.table("invoices", "number,supplier,date,item,amount,vat", "418,FIRM,2021-05-25,COURT,1200,0")
                .ok();
        for (int size : List.of(PIECE - 1, PIECE, PIECE + 1, 3 * PIECE)) {
            byte[] scan = new byte[size];
            new Random(size).nextBytes(scan);
            long id = OPERATOR.upload(fund.path + "/documents?name=bill.pdf&operation=INVOICE&number=418", scan)
                    .ok()
                    .get("id")
                    .asLong();

            Api.Reply back = OPERATOR.get(fund.path + "/documents/" + id);
            assertThat(back.bytes()).isEqualTo(scan);
            assertThat(back.header("Content-Length")).isEqualTo(String.valueOf(size));
            assertThat(Pifos.jdbc()
                            .sql("select count(*) from uploaded_file_piece where owner_id = ?")
                            .param(id)
                            .query(Integer.class)
                            .single())
                    .isEqualTo((size + PIECE - 1) / PIECE);
            for (String change : List.of(
                    "update uploaded_file_piece set bytes = 'x' where owner_id = ?",
                    "delete from uploaded_file_piece where owner_id = ?",
                    "insert into uploaded_file_piece values (?, 3, 'x')")) {
                assertThatThrownBy(() -> Pifos.jdbc().sql(change).param(id).update())
                        .hasMessageMatching("(?s).*uploaded_file_piece (is append only|takes no piece).*");
            }
        }
    }
}

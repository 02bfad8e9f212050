package ru.pifos.dealing;

import java.util.Collection;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Entities;

/** Writes what dealing made of applications and receipts, many in a statement. Hibernate would send one for each. */
@Component
class DealtRows {

    private final JdbcClient jdbc;
    private final Entities entities;

    DealtRows(JdbcClient jdbc, Entities entities) {
        this.jdbc = jdbc;
        this.entities = entities;
    }

    /** Takes these out of Hibernate's hands, before they are changed. */
    void take(Collection<Offer> offers) {
        entities.release(offers.stream()
                .<Object>flatMap(offer -> Stream.concat(Stream.of(offer.application()), offer.money().stream()))
                .toList());
    }

    void takeApplications(Collection<Application> applications) {
        entities.release(applications);
    }

    void applications(Collection<Application> dealt) {
        BulkInsert.into(
                        "application",
                        dealt.stream().distinct().map(Application::item).toList())
                .column("id", "bigint", ApplicationItem::id)
                .column("status", "text", ApplicationItem::status)
                .column("payment_id", "bigint", ApplicationItem::payment)
                .update(jdbc);
    }

    void receipts(Collection<Receipt> dealt) {
        BulkInsert.into("receipt", dealt.stream().map(Receipt::item).toList())
                .column("id", "bigint", ReceiptItem::id)
                .column("status", "text", ReceiptItem::status)
                .column("entry_id", "bigint", ReceiptItem::entry)
                .update(jdbc);
    }
}

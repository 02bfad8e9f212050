package ru.pifos.payments;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.approvals.Approvals;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** Tells a batch's approver why each payment is owed, whose account it goes to, and what is new or changed about its payee. */
@Service
@Transactional
public class BatchReview {

    private final JdbcClient jdbc;
    private final ObjectProvider<PaymentGround.Source> sources;
    private final ObjectProvider<FactTable<?>> tables;

    BatchReview(JdbcClient jdbc, ObjectProvider<PaymentGround.Source> sources, ObjectProvider<FactTable<?>> tables) {
        this.jdbc = jdbc;
        this.sources = sources;
        this.tables = tables;
    }

    /** A payment as its approver sees it. Its warnings draw on all the funds, so only staff get any. */
    public record Line(
            @JsonUnwrapped PaymentItem payment,
            Text ground,
            Text accountHolder,
            List<PaymentGround.Warning> warnings) {}

    /** A {@linkplain Batches.Batch batch} with its payments so shown. */
    public record Reviewed(
            long id,
            Approvals.Request request,
            boolean exported,
            Money total,
            List<Line> payments,
            List<Text> waitsFor) {}

    public Reviewed of(Fund fund, Batches.Batch batch) {
        Map<Long, PayeeHistory> histories = jdbc
                .sql(PayeeHistory.OF_BATCH)
                .param("batch", batch.id())
                .query(Records.of(PayeeHistory.class))
                .list()
                .stream()
                .collect(Collectors.toMap(PayeeHistory::id, history -> history));
        Map<Long, PaymentGround> grounds = new HashMap<>();
        sources.forEach(source -> grounds.putAll(source.of(fund, batch.id())));
        List<String> origins = histories.values().stream()
                .filter(history -> !grounds.containsKey(history.id()))
                .flatMap(history -> Stream.ofNullable(history.origin()))
                .toList();
        Map<String, Text> facts = new HashMap<>();
        tables.forEach(table -> facts.putAll(facts(fund, table, origins)));
        List<Line> lines = new ArrayList<>();
        for (PaymentItem payment : batch.payments()) {
            PayeeHistory history = histories.get(payment.id());
            // One that has left the batch since that was read has none.
            if (history != null) {
                PaymentGround ground = grounds.getOrDefault(
                        payment.id(),
                        new PaymentGround(
                                facts.getOrDefault(
                                        history.origin(),
                                        Text.of("review.ground", payment.title(), payment.arisenOn())),
                                List.of()));
                lines.add(new Line(
                        payment,
                        ground.text(),
                        history.holder(payment),
                        Actor.current().isStaff()
                                ? Stream.concat(history.warnings(payment).stream(), ground.warnings().stream())
                                        .toList()
                                : List.of()));
            }
        }
        return new Reviewed(batch.id(), batch.request(), batch.exported(), batch.total(), lines, batch.waitsFor());
    }

    /** By origin, the rows of this table that raised any of the payments, field by field. */
    private <T extends Record> Map<String, Text> facts(Fund fund, FactTable<T> table, List<String> origins) {
        String prefix = Orders.origin(table.importKind(), "");
        List<String> keys = origins.stream()
                .filter(origin -> origin.startsWith(prefix))
                .map(origin -> origin.substring(prefix.length()))
                .toList();
        return keys.isEmpty()
                ? Map.of()
                : jdbc
                        .sql("select * from " + table.table() + " where fund_id = ? and key = any(?::text[])")
                        .param(fund.id())
                        .param(Sql.array(keys))
                        .query(Records.of(table.type()))
                        .list()
                        .stream()
                        .collect(Collectors.toMap(fact -> prefix + table.key(fact), fact -> {
                            Map<String, Object> values = Records.values(fact);
                            return Text.of(
                                    "import.field",
                                    table.importKind(),
                                    table.headings().stream()
                                            .flatMap(heading -> Stream.ofNullable(values.get(heading.name()))
                                                    .filter(value -> !value.equals(false))
                                                    .map(value ->
                                                            Text.of("import.field", Text.of(heading.label()), value)))
                                            .toList());
                        }));
    }
}

package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Money;
import ru.pifos.dealing.domain.ClientLots;
import ru.pifos.dealing.domain.Redemption;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.register.PaidInKind;
import ru.pifos.register.Register;
import ru.pifos.register.Splits;
import ru.pifos.tax.Reassessments;

/** Brings the costs that persons have documented to the lots and the tax that rest on them, whether they come before the deal or after. */
@Component
class DocumentedCosts {

    private final JdbcClient jdbc;
    private final PaidInKind paidInKind;
    private final Register register;
    private final Splits splits;
    private final Reassessments reassessments;

    DocumentedCosts(
            JdbcClient jdbc, PaidInKind paidInKind, Register register, Splits splits, Reassessments reassessments) {
        this.jdbc = jdbc;
        this.paidInKind = paidInKind;
        this.register = register;
        this.splits = splits;
        this.reassessments = reassessments;
    }

    /** By application, for those that have any. */
    Map<String, List<DocumentedCost>> of(Fund fund, Collection<String> applications) {
        return applications.isEmpty()
                ? Map.of()
                : jdbc
                        .sql(
                                "select * from documented_cost where fund_id = ? and application = any(?::text[]) and cost > 0 order by id")
                        .param(fund.id())
                        .param(Sql.array(applications))
                        .query(Records.of(DocumentedCost.class))
                        .list()
                        .stream()
                        .collect(Collectors.groupingBy(DocumentedCost::application));
    }

    List<DocumentedCost> of(Fund fund, String application) {
        return of(fund, List.of(application)).getOrDefault(application, List.of());
    }

    void cancel(Fund fund, DocumentedCost document) {
        jdbc.sql("update documented_cost set cost = 0 where fund_id = ? and key = ?")
                .params(fund.id(), document.key())
                .update();
    }

    /** Notes the issues that were paid for in property. */
    void issuedInKind(Fund fund, List<PaidInKind.Issue> issues) {
        paidInKind.note(issues);
        Map<String, Money> costs = new HashMap<>();
        issues.forEach(issue -> costs.put(issue.application(), Money.ZERO));
        of(fund, List.copyOf(costs.keySet()))
                .forEach(
                        (application, documents) -> costs.put(application, Money.sum(documents, DocumentedCost::cost)));
        paidInKind.document(fund, costs);
    }

    /** Applies an application's documents to whatever has been dealt on it. */
    void apply(Fund fund, ApplicationItem application) {
        List<DocumentedCost> documents = of(fund, application.number());
        if (application.kind() == ApplicationKind.PURCHASE) {
            paidInKind.document(fund, Map.of(application.number(), Money.sum(documents, DocumentedCost::cost)));
            return;
        }
        for (Register.Entry entry : register.entriesFor(fund, application.number())) {
            Splits.Done done = splits.done(fund);
            LocalDate day = entry.date();
            ClientLots lots = new ClientLots(
                    documents,
                    Objects.requireNonNull(application.draft().units()),
                    done.since(application.date()).divide(done.since(day)));
            reassessments.recost(
                    fund,
                    jdbc.sql("select payment_id from application where id = ?")
                            .param(application.id())
                            .query(Long.class)
                            .single(),
                    Redemption.taxReference(application.number()),
                    day,
                    lots.sold(entry.units(), Objects.requireNonNull(entry.amount()), day));
        }
    }
}

package ru.pifos.payments;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/**
 * The refunds that Pifos queues by itself for a tenant who has left. Until it is submitted, such a refund stands only while its ground
 * does. The caller holds the fund's lock.
 */
@Service
@Transactional
public class FinalRefunds {
    private final JdbcClient jdbc;
    private final AdvanceRows rows;
    private final Advances advances;
    private final Payments payments;
    private final AdvanceUses uses;

    FinalRefunds(JdbcClient jdbc, AdvanceRows rows, Advances advances, Payments payments, AdvanceUses uses) {
        this.uses = uses;
        this.jdbc = jdbc;
        this.rows = rows;
        this.advances = advances;
        this.payments = payments;
    }

    /** Queues one refund for each former tenant, of all its advances that staff have not chosen to keep. */
    public void queue(Fund fund) {
        Function<String, Optional<Tenants.End>> ends = uses.ends(fund);
        rows.where("fund_id = ? and spent <> amount and not kept order by date, id", fund.id()).stream()
                .filter(advance -> advance.kind().isOfLease())
                .collect(Collectors.groupingBy(Advance::party, TreeMap::new, Collectors.toList()))
                .forEach((tenant, held) -> ends.apply(tenant)
                        .filter(end -> end.isPast(fund))
                        .ifPresent(end -> advances.refund(
                                fund,
                                held,
                                end.lease(),
                                Collections.max(List.of(
                                        end.lastDay().plusDays(1),
                                        held.get(held.size() - 1).date())),
                                AdvanceRows.Purpose.FINAL_REFUND)));
    }

    /** Takes back those whose tenant turns out to stay longer, or to owe something that the money settles. */
    public void review(Fund fund) {
        List<AdvanceRows.Use> queued = jdbc.sql("""
                select distinct on (p.id) u.* from advance_use u join payment p on p.id = u.payment_id
                where p.fund_id = ? and u.purpose = 'FINAL_REFUND' and p.status <> 'PAID' order by p.id""")
                .param(fund.id())
                .query(Records.of(AdvanceRows.Use.class))
                .list();
        if (queued.isEmpty()) {
            return;
        }
        Map<Long, Advance> refunded = rows
                .where("id = any(?::bigint[])", (Object) Sql.array(
                        queued.stream().map(AdvanceRows.Use::advanceId).toList()))
                .stream()
                .collect(Collectors.toMap(Advance::id, advance -> advance));
        Function<String, Optional<Tenants.End>> ends = uses.ends(fund);
        Predicate<Advance> wanted = uses.wanted(fund, ends);
        for (AdvanceRows.Use use : queued) {
            Advance advance = Objects.requireNonNull(refunded.get(use.advanceId()));
            boolean stands = ends.apply(advance.party())
                            .filter(end -> end.lastDay().isBefore(use.date()))
                            .isPresent()
                    && !wanted.test(advance);
            if (!stands && advances.cancel(fund, Objects.requireNonNull(use.paymentId()), fund.openDay())) {
                advances.apply(fund);
                wanted = uses.wanted(fund, ends);
            }
        }
    }

    /** Takes the return of a lease's security deposit out of the queue, and says whether it was still there. The caller makes the posting. */
    public boolean cancelDeposit(Fund fund, String lease) {
        Optional<Long> latest = jdbc.sql(
                        "select id from payment where fund_id = ? and kind = 'LEASE_DEPOSIT' and reference = ? order by id desc limit 1")
                .params(fund.id(), lease)
                .query(Long.class)
                .optional();
        return latest.map(id -> payments.find(fund, id))
                .filter(payment -> payment.item().status() != PaymentStatus.CANCELLED && payment.cancel())
                .isPresent();
    }
}

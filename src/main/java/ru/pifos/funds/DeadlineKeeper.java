package ru.pifos.funds;

import jakarta.persistence.EntityManager;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import ru.pifos.access.Actor;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;

/** Brings a fund's {@link Obligations} up to date in the transaction that changed their causes, whichever feature that was. It also refuses a transaction that has used a closed account. */
@Component
class DeadlineKeeper {

    private final ObjectProvider<Obligations> sources;
    private final Deadlines deadlines;
    private final Funds funds;
    private final EntityManager entities;
    private final AccountUse accounts;

    DeadlineKeeper(
            ObjectProvider<Obligations> sources,
            Deadlines deadlines,
            Funds funds,
            EntityManager entities,
            AccountUse accounts) {
        this.sources = sources;
        this.deadlines = deadlines;
        this.funds = funds;
        this.entities = entities;
        this.accounts = accounts;
    }

    @EventListener
    void locked(Funds.Locked event) {
        // Equal ones are registered once.
        TransactionSynchronizationManager.registerSynchronization(new Sweep(this, event.code()));
    }

    private record Sweep(DeadlineKeeper keeper, String code) implements TransactionSynchronization {

        @Override
        public void beforeCommit(boolean readOnly) {
            keeper.sweep(code);
        }
    }

    private void sweep(String code) {
        entities.flush();
        Actor.reading(code)
                .perform(() -> funds.unlessRemoved(code).map(fund -> {
                    accounts.requireClosedIdle(fund);
                    List<Deadline.Kind> kinds = sources.stream()
                            .flatMap(source -> source.kinds().stream())
                            .toList();
                    List<Deadlines.Item> unmet = deadlines.unmet(fund.id(), kinds);
                    deadlines.follow(
                            fund.id(),
                            kinds,
                            sources.stream()
                                    .flatMap(source -> source
                                            .of(
                                                    fund,
                                                    unmet.stream()
                                                            .filter(item -> source.kinds()
                                                                    .contains(item.kind()))
                                                            .toList())
                                            .stream())
                                    .toList());
                    return fund;
                }));
    }
}

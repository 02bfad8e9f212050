package ru.pifos.demo;

import jakarta.persistence.EntityManager;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.access.Actor;
import ru.pifos.access.Users;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Imports;
import ru.pifos.tables.SourceFile;

/** Does the demo's work in its users' names. */
@Component
@ConditionalOnDemo
class DemoStaff {
    private final Users users;
    private final Imports imports;
    private final Approvals approvals;
    private final HeldChanges held;
    private final EntityManager entities;

    DemoStaff(Users users, Imports imports, Approvals approvals, HeldChanges held, EntityManager entities) {
        this.users = users;
        this.imports = imports;
        this.approvals = approvals;
        this.held = held;
        this.entities = entities;
    }

    void load(ImportKind kind, @Nullable String fund, SourceFile file) {
        as("operator", () -> imports.load(new Imports.Target(kind, fund, null), file));
    }

    void load(@Nullable String fund, Map<ImportKind, SourceFile> files) {
        files.forEach((kind, file) -> load(kind, fund, file));
    }

    void approve(long request) {
        as("controller", () -> approvals.approve(request));
    }

    /** A whole fund is one transaction, so each piece of work starts from an empty session as a request would. */
    <T> T as(String username, Supplier<T> work) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        Supplier<T> asUser = () -> users.actor(username).orElseThrow().perform(work);
        // There is nobody to approve while the demo's own users are being made.
        Optional<Actor> approver = users.actor(username.equals("controller") ? "senior" : "controller");
        T result = approver.isPresent() ? held.approvedBy(approver.get(), asUser) : asUser.get();
        entities.flush();
        entities.clear();
        return result;
    }
}

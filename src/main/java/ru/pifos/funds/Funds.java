package ru.pifos.funds;

import jakarta.persistence.EntityManager;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.funds.domain.FundEntity;
import ru.pifos.funds.domain.FundRepository;
import ru.pifos.funds.domain.RulebookVersion;
import ru.pifos.funds.domain.RulebookVersionRepository;
import ru.pifos.platform.NoWait;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;

/** Finds funds for those who may see them, and keeps each fund's lock and open day. */
@Service
@Transactional
@PreAuthorize(Permit.READER)
public class Funds {

    /** The code of {@link #busy}. */
    public static final String BUSY = "FUND_BUSY";

    private final FundRepository repository;
    private final RulebookVersionRepository versions;
    private final EntityManager entities;
    private final JdbcClient jdbc;
    private final ApplicationEventPublisher events;

    Funds(
            FundRepository repository,
            RulebookVersionRepository versions,
            EntityManager entities,
            JdbcClient jdbc,
            ApplicationEventPublisher events) {
        this.repository = repository;
        this.versions = versions;
        this.entities = entities;
        this.jdbc = jdbc;
        this.events = events;
    }

    public record Name(long id, String code, String name) {}

    record Locked(String code) {}

    /** For a user who sees all of it. An auditor with an engagement is thus refused wherever no period is checked. */
    public Fund get(String code) {
        return allowed(code, Actor.current().sees(code));
    }

    /** For a user who sees this period. The caller reads nothing beyond it. */
    public Fund within(String code, LocalDate from, LocalDate through) {
        return allowed(code, Actor.current().sees(code, from, through));
    }

    /** For a user who sees any of it. The caller shows only what such a user may see. */
    public Fund assigned(String code) {
        return allowed(code, Actor.current().isAssigned(code));
    }

    /** All that an administrator, who sees no fund, may know of them. */
    @PreAuthorize(Permit.ADMIN)
    public boolean exist() {
        return repository.count() > 0;
    }

    private Fund allowed(String code, boolean allowed) {
        if (!allowed) {
            throw new AccessDeniedException("The fund or the period is not assigned to this user");
        }
        return describe(List.of(repository.findByCode(code).orElseThrow(() -> unknown(code))))
                .get(0);
    }

    public List<Fund> visible() {
        return describe(repository.findAllByOrderByName().stream()
                .filter(fund -> Actor.current().sees(fund.code()))
                .toList());
    }

    /** Those of these that the user sees, by name. */
    public List<Fund> visible(Collection<Long> ids) {
        return describe(repository.findByIdInOrderByName(ids).stream()
                .filter(fund -> Actor.current().sees(fund.code()))
                .toList());
    }

    public List<Long> visibleIds() {
        return jdbc.sql("select id from fund where ? or code = any(?::text[])")
                .param(Actor.current().isStaff())
                .param(Sql.array(Actor.current().funds().stream()
                        .filter(Actor.current()::sees)
                        .toList()))
                .query((row, number) -> row.getLong(1))
                .list();
    }

    public List<Name> names() {
        return jdbc
                .sql("select id, code, name from fund order by name")
                .query((row, number) -> new Name(row.getLong(1), row.getString(2), row.getString(3)))
                .list()
                .stream()
                .filter(fund -> Actor.current().isAssigned(fund.code()))
                .toList();
    }

    /** Takes the fund's row lock until the caller's transaction ends. All work on a fund starts here. Under {@link NoWait}, a busy fund is refused. */
    @PreAuthorize(Permit.STAFF)
    @Transactional(propagation = Propagation.MANDATORY)
    public Fund lock(String code) {
        Fund fund = lockEvenIfClosed(code);
        if (fund.isClosed()) {
            throw Refusal.conflict(
                    "FUND_CLOSED", Reason.of("fund.terminated", Objects.requireNonNull(fund.sealedThrough())));
        }
        return fund;
    }

    /** For the little that is still recorded of a terminated fund. */
    @PreAuthorize(Permit.STAFF)
    @Transactional(propagation = Propagation.MANDATORY)
    public Fund lockEvenIfClosed(String code) {
        return locked(code);
    }

    /** For the answers of the fund's own depository. */
    @PreAuthorize(Permit.DEPOSITORY)
    @Transactional(propagation = Propagation.MANDATORY)
    public Fund lockForDepository(String code) {
        return locked(allowed(code, Actor.current().funds().contains(code)).code());
    }

    /** The refusal of work that may not wait for a fund's lock. */
    public static Refusal busy() {
        return Refusal.conflict(BUSY, Reason.of("fund.workUnderWay"));
    }

    private Fund locked(String code) {
        entities.flush();
        FundEntity fund = entity((NoWait.applies() ? repository.lockIfFree(code) : repository.lock(code))
                .orElseThrow(() -> repository.findByCode(code).isPresent() ? busy() : unknown(code)));
        // It may have been read earlier in this transaction, before another one's commit.
        entities.refresh(fund);
        events.publishEvent(new Locked(code));
        return describe(List.of(fund)).get(0);
    }

    /** Makes the open day's draft stale, if any of these facts is dated on or before it. The caller holds the lock. */
    @PreAuthorize(Permit.STAFF + " or " + Permit.DEPOSITORY)
    public void noteFacts(Fund fund, Collection<LocalDate> dates) {
        dates.stream().min(Comparator.naturalOrder()).ifPresent(entity(fund.id())::noteFact);
    }

    /** Seals the open day and returns the fund with the next one open. The caller holds the lock. */
    @PreAuthorize(Permit.CONTROLLER)
    public Fund advance(Fund fund, WorkingDays calendar) {
        return change(fund, entity -> entity.advance(nextDay(fund, calendar)));
    }

    /** Opens the next day and leaves this one without a NAV. The caller holds the lock. */
    @PreAuthorize(Permit.CONTROLLER)
    public Fund skip(Fund fund, WorkingDays calendar) {
        return change(fund, entity -> entity.skip(nextDay(fund, calendar)));
    }

    /** Records how far a formation has come, and opens this day. The caller holds the lock. */
    @PreAuthorize(Permit.STAFF)
    public Fund form(Fund fund, Formation course, LocalDate formedOn, LocalDate day) {
        return change(fund, entity -> entity.form(course, formedOn, day));
    }

    /** Records how far a termination has come, or with none withdraws it. The caller holds the lock. */
    @PreAuthorize(Permit.STAFF)
    public Fund terminate(Fund fund, @Nullable Termination termination) {
        return change(fund, entity -> entity.terminate(termination));
    }

    /** Adds the next version of the rulebook. No approved day is under it. The caller holds the lock. */
    @PreAuthorize(Permit.CONTROLLER)
    public Fund adopt(Fund fund, LocalDate dueFrom, String yaml) {
        LocalDate from = fund.firstOpenOn(dueFrom);
        versions.saveAndFlush(
                new RulebookVersion(fund.id(), fund.latestVersion().number() + 1, from, dueFrom, yaml));
        entity(fund.id()).noteFact(from);
        return get(fund.code());
    }

    /** Gives a role to a party from a day on, beside its other holders or alone. The caller holds the lock. */
    @PreAuthorize(Permit.CONTROLLER)
    public Fund appoint(Fund fund, Appointment appointment, LocalDate from, boolean alone) {
        entity(fund.id()).noteFact(from);
        return change(fund, entity -> entity.appoint(appointment, from, alone));
    }

    /** Writes the accounts afresh, since moving rows up one at a time would give two of them one number. The caller holds the lock. */
    void keepAccounts(Fund fund, List<FundAccount> accounts) {
        change(fund, entity -> entity.keepAccounts(List.of()));
        change(fund, entity -> entity.keepAccounts(accounts));
    }

    /** A fund whose lock this transaction holds, unless the transaction has removed it. */
    Optional<Fund> unlessRemoved(String code) {
        return repository.findByCode(code).map(fund -> describe(List.of(fund)).get(0));
    }

    private Fund change(Fund fund, Consumer<FundEntity> change) {
        FundEntity entity = entity(fund.id());
        change.accept(entity);
        entities.flush();
        return entity.toFund(fund.versions());
    }

    private LocalDate nextDay(Fund fund, WorkingDays calendar) {
        LocalDate regular = fund.rulesOn(calendar.next(fund.openDay())).navDateAfter(fund.openDay(), calendar);
        return jdbc.sql("select least(min(date), ?) as date from nav_date where fund_id = ? and date > ?")
                .params(regular, fund.id(), fund.openDay())
                .query((row, number) -> Sql.date(row, "date"))
                .single();
    }

    /** Refuses opening data once the opening day is approved, and for a fund that is formed in Pifos. */
    public static Reason openingSealed(Fund fund) {
        return fund.isOpening() ? Reason.of("fund.formedHere") : Reason.of("fund.openingSealed", fund.openingDate());
    }

    FundEntity entity(long id) {
        return repository.findById(id).orElseThrow();
    }

    private List<Fund> describe(List<FundEntity> funds) {
        Map<Long, List<RulesVersion>> rules =
                versions
                        .findByFundIdInOrderByNumber(
                                funds.stream().map(FundEntity::id).toList())
                        .stream()
                        .collect(Collectors.groupingBy(
                                RulebookVersion::fundId,
                                Collectors.mapping(RulebookVersion::toVersion, Collectors.toList())));
        return funds.stream()
                .map(fund -> fund.toFund(Objects.requireNonNull(rules.get(fund.id()))))
                .toList();
    }

    private static Refusal unknown(String code) {
        return Refusal.notFound("fund.unknown", code);
    }
}

package ru.pifos.funds;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.audit.Changes;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.domain.FundEntity;
import ru.pifos.funds.domain.FundRepository;
import ru.pifos.funds.domain.RulebookVersion;
import ru.pifos.funds.domain.RulebookVersionRepository;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Permit;
import ru.pifos.rulebook.FundRole;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.RulebookSize;
import ru.pifos.rulebook.ShippedRulebooks;

/** Adds a fund, and corrects the fees that were charged before it came to Pifos. */
@Service
@Transactional
@PreAuthorize(Permit.OPERATOR)
public class FundSetup {

    private final FundRepository repository;
    private final RulebookVersionRepository versions;
    private final Funds funds;
    private final ShippedRulebooks shipped;
    private final Parties parties;
    private final FundDates dates;
    private final Audit audit;
    private final AccountOwners owners;

    FundSetup(
            FundRepository repository,
            RulebookVersionRepository versions,
            Funds funds,
            ShippedRulebooks shipped,
            Parties parties,
            FundDates dates,
            Audit audit,
            AccountOwners owners) {
        this.repository = repository;
        this.versions = versions;
        this.funds = funds;
        this.shipped = shipped;
        this.parties = parties;
        this.dates = dates;
        this.audit = audit;
        this.owners = owners;
    }

    public Fund create(FundDraft draft) {
        if (repository.existsByCodeIgnoreCase(draft.code())) {
            throw Refusal.conflict(
                    "ALREADY_EXISTS", Reason.of("fund.exists", draft.code()).in("code"));
        }
        String code = Objects.requireNonNullElse(draft.rulebook(), "");
        Optional<String> yaml = Optional.ofNullable(draft.rulebookText())
                .or(() -> shipped.find(code).map(ShippedRulebooks.Shipped::yaml));
        List<Reason> faults = check(draft);
        if (yaml.isEmpty()) {
            faults.add(Reason.of(
                            "fund.unknownRulebook",
                            code,
                            shipped.all().stream()
                                    .map(ShippedRulebooks.Shipped::code)
                                    .toList())
                    .in("rulebook"));
        }
        Refusal.ifAny(faults);
        RulebookSize.checkLength(yaml.orElseThrow());
        Rulebook rulebook = Rulebook.parse(yaml.orElseThrow(), 1);
        Formation formation = draft.registeredOn() == null ? null : dates.formation(draft.registeredOn(), rulebook);
        owners.requireKeepers(draft.accounts(), "accounts");
        owners.claim(draft.code(), draft.accounts(), "accounts");
        dates.question(draft.openingDate());
        FundEntity entity = repository.save(
                new FundEntity(draft, Objects.requireNonNullElse(draft.name(), rulebook.name()), formation));
        LocalDate first = Objects.requireNonNullElse(draft.registeredOn(), draft.formedOn());
        versions.saveAndFlush(new RulebookVersion(entity.id(), 1, first, first, yaml.orElseThrow()));
        Fund fund = funds.lock(draft.code());
        audit.record(
                Action.FUND_CREATED,
                draft.code(),
                draft.code(),
                Text.of("fund.created", rulebook.version(), fund.booksFrom()));
        return fund;
    }

    public Fund correctFeesCharged(String code, FeesCharged fees) {
        Fund fund = funds.lock(code);
        if (!fund.takesOpeningData()) {
            throw Refusal.conflict("OPENING_SEALED", Funds.openingSealed(fund));
        }
        funds.entity(fund.id()).correct(fees);
        Changes changes = new Changes()
                .of("manager_charged", fund.feesCharged().manager(), fees.manager())
                .of("others_charged", fund.feesCharged().others(), fees.others());
        audit.record(Action.FUND_CHANGED, code, code, changes.text());
        return funds.get(code);
    }

    private List<Reason> check(FundDraft draft) {
        List<Reason> faults = new ArrayList<>(dates.check(draft.registeredOn(), draft.formedOn(), draft.openingDate()));
        if (draft.registeredOn() != null) {
            if (draft.accounts().stream().noneMatch(FundAccount::isTransit)) {
                faults.add(Reason.of("fund.noTransit").in("accounts"));
            }
            if (draft.feesChargedThisYear()
                            .manager()
                            .plus(draft.feesChargedThisYear().others())
                            .signum()
                    != 0) {
                faults.add(Reason.of("fund.formedHere"));
            }
        }
        if (draft.roles().stream()
                        .distinct()
                        .filter(appointment -> appointment.role() == FundRole.MANAGER)
                        .count()
                != 1) {
            faults.add(Reason.of("fund.oneManager").in("roles"));
        }
        if (draft.accounts().stream()
                .noneMatch(account -> account.kind() == AccountKind.SETTLEMENT
                        && account.currency().equals(Money.ROUBLE))) {
            faults.add(Reason.of("fund.noSettlement").in("accounts"));
        }
        Set<String> numbers = new HashSet<>();
        draft.accounts().stream()
                .filter(account -> !numbers.add(account.number()))
                .forEach(account -> faults.add(
                        Reason.of("fund.accountTwice", account.number()).in("accounts")));
        Set<String> named = Stream.concat(
                        draft.roles().stream().map(Appointment::party),
                        draft.accounts().stream().map(FundAccount::holder))
                .collect(Collectors.toCollection(TreeSet::new));
        named.removeAll(parties.byCodes(named).keySet());
        named.forEach(party -> faults.add(Reason.of("party.unknown", party)));
        return faults;
    }
}

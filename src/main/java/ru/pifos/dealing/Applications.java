package ru.pifos.dealing;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.springframework.context.event.EventListener;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.PaymentSettled;
import ru.pifos.platform.Doubts;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;

/** Applications to buy and to redeem units. */
@Service
@Transactional
public class Applications {

    private static final Pattern NUMBERED = Pattern.compile("(.*?)(\\d{1,15})");

    private final ApplicationRepository repository;
    private final Intake intake;
    private final Funds funds;
    private final Audit audit;
    private final Parties parties;

    Applications(ApplicationRepository repository, Intake intake, Funds funds, Audit audit, Parties parties) {
        this.parties = parties;
        this.repository = repository;
        this.intake = intake;
        this.funds = funds;
        this.audit = audit;
    }

    /** Stores an application as accepted or refused. The same one filed again is answered with the first. */
    @PreAuthorize(Permit.OPERATOR)
    public ApplicationItem file(String code, ApplicationDraft draft) {
        Fund fund = funds.lock(code);
        Optional<ApplicationItem> earlier =
                repository.findByFundIdAndNumber(fund.id(), draft.number()).map(Application::item);
        if (earlier.isPresent()) {
            Map<String, String> kept = parties.keptCodes();
            return earlier.filter(item -> item.draft().under(kept).equals(draft.under(kept)))
                    .orElseThrow(() -> Refusal.conflict("ALREADY_EXISTS", numberTaken(draft)));
        }
        List<Intake.Verdict> verdicts = intake.judge(fund, List.of(draft));
        Refusal.ifAny(verdicts.get(0).faultsWhenTyped());
        Doubts.raise(Intake.yearDoubt(fund, draft).stream().toList());
        ApplicationItem item = intake.store(fund, verdicts).get(0);
        audit.record(Action.APPLICATION_FILED, code, item.number(), Text.from(List.of(item.kind(), item.status())));
        return item;
    }

    public ApplicationItem get(Fund fund, long id) {
        return repository.require(fund.id(), id).item();
    }

    public Optional<ApplicationItem> numbered(Fund fund, String number) {
        return repository.findByFundIdAndNumber(fund.id(), number).map(Application::item);
    }

    public List<ApplicationItem> after(Fund fund, long id) {
        return repository.findByFundIdAndIdGreaterThanOrderById(fund.id(), id, Page.FETCH).stream()
                .map(Application::item)
                .toList();
    }

    /** The latest accepted purchases whose number or applicant holds these words, for a picker. */
    public List<ApplicationItem> purchasesMatching(Fund fund, String words) {
        return repository.purchasesMatching(fund.id(), Sql.containing(words)).stream()
                .map(Application::item)
                .toList();
    }

    /** A free number that follows the last one entered. */
    public String nextNumber(Fund fund, ApplicationKind kind) {
        String number = repository
                .lastNumber(fund.id(), kind.name())
                .filter(NUMBERED.asMatchPredicate())
                .orElse(
                        switch (kind) {
                            case PURCHASE -> "П-000000";
                            case REDEMPTION -> "Г-000000";
                            case EXCHANGE -> "О-000000";
                        });
        do {
            number = NUMBERED.matcher(number)
                    .replaceFirst(parts -> "$1"
                            + String.format(
                                    Locale.ROOT,
                                    "%0" + parts.group(2).length() + "d",
                                    Long.parseLong(parts.group(2)) + 1));
        } while (repository.findByFundIdAndNumber(fund.id(), number).isPresent());
        return number;
    }

    @EventListener
    void paid(PaymentSettled payment) {
        if (payment.kind() == PaymentKind.REDEMPTION) {
            repository
                    .paidBy(Sql.array(payment.ids()))
                    .forEach(payment.made() ? Application::paid : Application::owedAgain);
        }
    }

    static Reason numberTaken(ApplicationDraft draft) {
        return Reason.of("application.numberTaken", draft.number()).in("number");
    }
}

package ru.pifos.funds;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.domain.RulebookVersion;
import ru.pifos.funds.domain.RulebookVersions;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.rulebook.Rulebook;

/** New versions of a fund's rulebook. One takes effect on its date once a second person approves it, never earlier. */
@Service
@Transactional
public class Amendments implements Decision {

    private final RulebookVersions versions;
    private final Funds funds;
    private final Approvals approvals;
    private final Audit audit;

    Amendments(RulebookVersions versions, Funds funds, Approvals approvals, Audit audit) {
        this.versions = versions;
        this.funds = funds;
        this.approvals = approvals;
        this.audit = audit;
    }

    public record Amendment(LocalDate effectiveFrom, String yaml) {

        public static Amendment read(Fields fields) {
            return new Amendment(
                    fields.date("effectiveFrom"),
                    Objects.requireNonNullElse(fields.raw("yaml"), "").replace("\r\n", "\n"));
        }
    }

    /**
     * A version that waits for approval.
     *
     * @param id the approval's
     */
    public record Proposal(long id, int version) {}

    @PreAuthorize(Permit.OPERATOR)
    public Proposal propose(String code, Amendment amendment) {
        Fund fund = funds.lock(code);
        checkDate(fund, amendment.effectiveFrom());
        int number = latest(fund).toVersion().number() + 1;
        Rulebook.parse(amendment.yaml(), number);
        versions.save(new RulebookVersion(fund.id(), number, amendment.effectiveFrom(), amendment.yaml()));
        Text title = Text.of("rules.proposal", number, amendment.effectiveFrom());
        audit.record(Action.RULES_PROPOSED, code, code, title);
        return new Proposal(approvals.request(kind(), code, "rules", title, page(fund, number)), number);
    }

    /** The page that shows a proposed version beside the latest approved one. */
    public static String page(Fund fund, int number) {
        return fund.page() + "/rules?version=" + number + "&against="
                + fund.versions().get(fund.versions().size() - 1).number();
    }

    /** Any version, approved or not. */
    public RulesVersion version(Fund fund, int number) {
        return versions.findByFundIdAndNumber(fund.id(), number)
                .orElseThrow(() -> Refusal.notFound("rules.unknownVersion", number))
                .toVersion();
    }

    /** The approval that this version waits for, if it does. */
    @PreAuthorize(Permit.STAFF)
    public Optional<Approvals.Request> pending(Fund fund, int number) {
        return approvals.pending().stream()
                .filter(request -> request.kind().equals(kind())
                        && request.fund().equals(fund.code())
                        && latest(fund).toVersion().number() == number)
                .findFirst();
    }

    @Override
    public String kind() {
        return "RULES";
    }

    /** A later proposal supersedes an earlier one, so the request that is still pending is about the latest. */
    @Override
    public void carryOut(Approvals.Request request) {
        Fund fund = funds.lock(request.fund());
        RulebookVersion version = latest(fund);
        LocalDate from = version.toVersion().effectiveFrom();
        checkDate(fund, from);
        version.approve();
        funds.noteFacts(fund, List.of(from));
        audit.record(Action.RULES_APPROVED, fund.code(), fund.code(), request.title());
    }

    private RulebookVersion latest(Fund fund) {
        return versions.findFirstByFundIdOrderByNumberDesc(fund.id()).orElseThrow();
    }

    private static void checkDate(Fund fund, LocalDate from) {
        if (fund.isSealed(from) || from.isBefore(fund.formedOn())) {
            throw Refusal.invalid(Reason.of(
                            "rules.tooEarly",
                            Objects.requireNonNullElse(
                                    fund.sealedThrough(), fund.formedOn().minusDays(1)))
                    .in("effectiveFrom"));
        }
    }
}

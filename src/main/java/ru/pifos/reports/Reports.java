package ru.pifos.reports;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.access.Engagement;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.register.Register;

/** Finds what a user may be shown, and defines each report for it. */
@Service
@Transactional(readOnly = true)
public class Reports {
    /** The reports that would show a fund as empty on a day before its books begin. */
    private static final Set<ReportKind> OF_BALANCES =
            EnumSet.of(ReportKind.HOLDERS, ReportKind.REGISTER_JOURNAL, ReportKind.TRIAL_BALANCE, ReportKind.LEDGER);

    private final Funds funds;
    private final NavForms forms;
    private final NavReports figures;

    Reports(Funds funds, NavForms forms, NavReports figures) {
        this.funds = funds;
        this.forms = forms;
        this.figures = figures;
    }

    /** An auditor's default is its latest engagement. A period that leaves an engagement is refused, and never cut short. */
    public Scope scope(String code, Scope.Asked asked) {
        Fund fund = funds.assigned(code);
        LocalDate known = asked.to() == null ? asked.from() : asked.to();
        Optional<Engagement> engagement = Actor.current().engagementsIn(code).stream()
                .filter(each -> known == null || each.covers(known, known))
                .max(Comparator.comparing(Engagement::through));
        LocalDate last = Objects.requireNonNullElse(fund.sealedThrough(), fund.openDay());
        LocalDate through = Objects.requireNonNullElse(
                asked.to(),
                engagement
                        .map(each ->
                                Collections.max(List.of(each.from(), Collections.min(List.of(last, each.through())))))
                        .orElse(last));
        LocalDate usual = Collections.max(List.of(
                through.withDayOfYear(1), engagement.map(Engagement::from).orElse(LocalDate.EPOCH)));
        LocalDate from = Objects.requireNonNullElse(asked.from(), usual);
        if (from.isAfter(through)) {
            throw Refusal.invalid(Reason.of("ledger.backwards", from, through).in("from"));
        }
        return new Scope(funds.within(code, from, through), from, through, asked.edition(), asked.from() != null);
    }

    public Report of(ReportKind kind, Scope scope) {
        if (OF_BALANCES.contains(kind)) {
            Refusal.ifAny(Register.checkKept(scope.fund(), scope.through()));
        }
        return switch (kind) {
            case NAV_STATEMENT -> forms.statement(scope);
            case VALUE_CHANGE -> forms.change(scope);
            case AVERAGE_NAV, PORTFOLIO, PRICES, FEES, SEALS -> figures.of(kind, scope);
            default -> BookReports.of(kind, scope);
        };
    }
}

package ru.pifos.dealing.domain;

import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Mentions;
import ru.pifos.common.Reason;
import ru.pifos.dealing.ApplicationItem;
import ru.pifos.dealing.ReceiptItem;
import ru.pifos.rulebook.FilingRules;

/**
 * Finds a receipt's application: the one that its purpose names, else the payer's only live one. Either way the payer
 * must be the applicant or the beneficiary. The result depends on the facts' dates and not on the order of loading.
 */
public record ReceiptMatching(@Nullable ApplicationItem application, Reason reason) {

    /**
     * Matches one receipt.
     *
     * @param payers the codes of the parties that have the payer's INN
     * @param numbered purchase applications whose numbers might be in the purpose
     * @param payersOwn the payers' accepted purchase applications, oldest first
     * @param effectiveOn the working day on which the receipt takes effect
     * @param serves whether an application is still good for it
     */
    public static ReceiptMatching of(
            ReceiptItem receipt,
            Set<String> payers,
            Collection<ApplicationItem> numbered,
            Supplier<List<ApplicationItem>> payersOwn,
            LocalDate effectiveOn,
            Predicate<ApplicationItem> serves,
            FilingRules rules) {
        Predicate<ApplicationItem> own =
                application -> payers.contains(application.party()) || payers.contains(application.investor());
        List<ApplicationItem> all = named(receipt.purpose(), numbered);
        // A stray figure in the text may be somebody else's number. It counts only if none of the payer's own is there.
        List<ApplicationItem> named = all.stream()
                .filter(
                        all.stream().anyMatch(own)
                                ? own
                                : application -> !application.date().isAfter(effectiveOn))
                .toList();
        if (named.size() > 1) {
            return unmatched(
                    "match.severalNamed",
                    named.stream().map(ApplicationItem::number).sorted().toList());
        }
        if (named.size() == 1) {
            ApplicationItem application = named.get(0);
            return own.test(application)
                    ? new ReceiptMatching(application, Reason.of("match.byNumber", application.number()))
                    : unmatched("match.otherPayer", application.number());
        }
        List<ApplicationItem> live = payersOwn.get().stream().filter(serves).toList();
        if (live.isEmpty()) {
            return unmatched(payers.isEmpty() ? "match.unknownPayer" : "match.noApplication");
        }
        // Money that comes first waits for the payer's next application, and is matched as of that one's day.
        LocalDate asOf = Collections.max(List.of(effectiveOn, live.get(0).date()));
        List<ApplicationItem> known = live.stream()
                .filter(application -> !application.date().isAfter(asOf))
                .toList();
        List<ApplicationItem> sameWindow = known.stream()
                .filter(application -> application.date().equals(asOf))
                .toList();
        if (rules.window().value() == FilingRules.Window.EACH_WORKING_DAY && !sameWindow.isEmpty()) {
            known = sameWindow;
        }
        return known.size() == 1
                ? new ReceiptMatching(
                        known.get(0), Reason.of("match.byInn", known.get(0).number()))
                : unmatched(
                        "match.severalLive",
                        known.stream().limit(10).map(ApplicationItem::number).toList());
    }

    public static ReceiptMatching unmatched(String key, Object... arguments) {
        return new ReceiptMatching(null, Reason.of(key, arguments));
    }

    /** Where one number is part of another, as 17 is of П-17, the longer is the one that is named. */
    private static List<ApplicationItem> named(String purpose, Collection<ApplicationItem> candidates) {
        List<Map.Entry<ApplicationItem, Mentions.Span>> found = candidates.stream()
                .flatMap(application ->
                        Mentions.find(purpose, application.number()).map(span -> Map.entry(application, span)).stream())
                .toList();
        return found.stream()
                .filter(entry -> found.stream().map(Map.Entry::getValue).noneMatch(entry.getValue()::isInside))
                .map(Map.Entry::getKey)
                .toList();
    }
}

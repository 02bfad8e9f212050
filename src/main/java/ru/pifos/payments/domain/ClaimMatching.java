package ru.pifos.payments.domain;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.Claim;
import ru.pifos.payments.Receivable;

/**
 * Decides which claims a credit settles.
 *
 * @param open the claims in the line's currency that had arisen by its day, the earliest due first
 * @param payer the codes of the parties that have the line's INN
 * @param manager the fund's own code as a payer: a deposit comes back from an account in the fund's name
 * @param mayBe whether the line, if it has no INN, could be with the party of this code
 */
public record ClaimMatching(
        BankDocument line, List<Receivable> open, Set<String> payer, String manager, Predicate<String> mayBe) {

    /** How many of a payer's oldest claims are tried in every combination. */
    private static final int COMBINED = 12;

    private static final int PERSONS_INN = 12;

    /**
     * In this order: the payer's oldest claim of exactly that amount; the one debtor's, where the payer need not be the debtor;
     * several of the payer's that add up to it; all that one such debtor owes for one day; a part of the payer's only deposit that
     * is due, whose interest may come apart.
     */
    public List<Receivable> claims() {
        List<Receivable> own =
                open.stream().filter(item -> isFromDebtor(item.claim())).toList();
        return Stream.<Supplier<List<Receivable>>>of(
                        () -> own.stream()
                                .filter(item -> item.outstanding().equals(line.amount()))
                                .limit(1)
                                .toList(),
                        () -> ofOneDebtor(open.stream().map(List::of)),
                        () -> several(own),
                        () -> ofOneDebtor(open.stream()
                                .collect(Collectors.groupingBy(
                                        item -> List.of(
                                                item.claim().debtor(),
                                                item.claim().dueOn()),
                                        LinkedHashMap::new,
                                        Collectors.toList()))
                                .values()
                                .stream()),
                        () -> partOfDeposit(own))
                .map(Supplier::get)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private boolean isFromDebtor(Claim claim) {
        return payer.contains(claim.debtor()) || (claim.kind().isOfContract() && payer.contains(manager));
    }

    /** An issuer pays through a depository, which is not a person, nor a tenant. */
    private boolean mayPayFor(Claim claim) {
        String inn = line.other().inn();
        return inn == null
                ? claim.kind().isOfIssuer() || mayBe.test(claim.debtor())
                : (claim.kind().isOfIssuer()
                        && inn.length() != PERSONS_INN
                        && open.stream()
                                .noneMatch(item -> payer.contains(item.claim().debtor())
                                        && item.claim().kind().isOfLease()));
    }

    private List<Receivable> ofOneDebtor(Stream<List<Receivable>> groups) {
        List<List<Receivable>> exact = groups.filter(this::addsUp).toList();
        return exact.stream()
                                .map(group -> group.get(0).claim().debtor())
                                .distinct()
                                .count()
                        == 1
                ? exact.stream()
                        .filter(group -> group.stream().allMatch(item -> mayPayFor(item.claim())))
                        .findFirst()
                        .orElse(List.of())
                : List.of();
    }

    /** The oldest ones; or else the only combination. A tenant's are always settled from the oldest. */
    private List<Receivable> several(List<Receivable> own) {
        for (int count = 2; count <= own.size(); count++) {
            if (addsUp(own.subList(0, count))) {
                return own.subList(0, count);
            }
        }
        List<Receivable> tried = own.stream()
                .filter(item -> !item.claim().kind().isOfLease())
                .limit(COMBINED)
                .toList();
        List<List<Receivable>> found = IntStream.range(1, 1 << tried.size())
                .mapToObj(chosen -> IntStream.range(0, tried.size())
                        .filter(at -> (chosen & (1 << at)) != 0)
                        .mapToObj(tried::get)
                        .toList())
                .filter(this::addsUp)
                .limit(2)
                .toList();
        return found.size() == 1 ? found.get(0) : List.of();
    }

    private List<Receivable> partOfDeposit(List<Receivable> own) {
        List<Receivable> deposits = own.stream()
                .filter(item -> item.claim().kind() == Claim.Kind.DEPOSIT
                        && line.amount().isLessThan(item.outstanding()))
                .toList();
        return deposits.size() == 1 ? deposits : List.of();
    }

    private boolean addsUp(List<Receivable> claims) {
        return Money.sum(claims, Receivable::outstanding).equals(line.amount());
    }
}

package ru.pifos.payments;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.Leg;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.domain.Wording;
import ru.pifos.rulebook.FundRole;

/** Judges whether the party that a statement line names is one with whom booked cash could have moved. */
@Component
public class Counterparties {
    private final JdbcClient jdbc;
    private final Parties parties;
    private final Ledger ledger;
    private final ObjectProvider<Source> sources;

    Counterparties(JdbcClient jdbc, Parties parties, Ledger ledger, ObjectProvider<Source> sources) {
        this.jdbc = jdbc;
        this.parties = parties;
        this.ledger = ledger;
        this.sources = sources;
    }

    /** Knows the other side of a deal from the legs that the deal posts. */
    public interface Source {
        /** A party's code, if the leg is of a deal that names one. */
        Optional<String> partyOf(Fund fund, Leg leg);
    }

    /**
     * Whether a line may confirm these postings, or with none a transfer. It may if it names nobody, the fund itself, the account's
     * own bank or broker, or the party of each deal. Cash with no such party may also move with another of the fund's banks and
     * brokers, its depository, its exchange or a central counterparty.
     */
    boolean agree(Fund fund, BankDocument line, List<Long> postings) {
        return agree(fund, line, postings, this::named);
    }

    /** Gives the codes of the parties that any of these lines names, with one query for all their INNs. */
    Function<BankDocument.Counterparty, List<String>> namedIn(List<BankDocument> lines) {
        SingletonSupplier<Map<String, List<String>>> byInn = SingletonSupplier.of(() ->
                parties
                        .byInns(lines.stream()
                                .flatMap(line -> Stream.ofNullable(line.other().inn()))
                                .toList())
                        .stream()
                        .collect(Collectors.groupingBy(
                                party -> Objects.requireNonNull(party.inn()),
                                Collectors.mapping(Party::code, Collectors.toList()))));
        Map<String, List<String>> byName = new HashMap<>();
        return other -> other.inn() != null
                ? byInn.obtain().getOrDefault(other.inn(), List.of())
                : byName.computeIfAbsent(other.name(), name -> named(other));
    }

    boolean agree(
            Fund fund,
            BankDocument line,
            List<Long> postings,
            Function<BankDocument.Counterparty, List<String>> names) {
        BankDocument.Counterparty other = line.other();
        if (other.account() != null && fund.account(other.account()).isPresent()) {
            return true;
        }
        String holder = fund.account(line.account()).orElseThrow().holder();
        List<String> named = names.apply(other);
        if ((named.isEmpty() && other.inn() == null) || named.contains(holder) || named.contains(fund.manager())) {
            return true;
        }
        Stream<Optional<String>> dealers = postings.isEmpty()
                ? Stream.of(Optional.empty())
                : postings.stream().map(id -> dealer(fund, id));
        // An INN that Pifos does not know contradicts only a party whose own INN it knows.
        return dealers.distinct()
                .allMatch(dealer -> named.isEmpty()
                        ? parties.require(dealer.orElse(holder), "counterparty").inn() == null
                        : dealer.map(named::contains)
                                .orElseGet(() -> named.stream().anyMatch(party -> settles(fund, party))));
    }

    /**
     * Whether a line could be with a party, by its code, where either has no INN. It could not if it names another party or a business
     * of another name, or pays into somebody else's current account. The fund itself and the account's own bank stand for anyone.
     */
    Predicate<String> mayBe(Fund fund, BankDocument line) {
        BankDocument.Counterparty other = line.other();
        String account = other.account();
        return code -> {
            List<Party> expected = Stream.of(
                            code,
                            fund.manager(),
                            fund.account(line.account()).orElseThrow().holder())
                    .map(each -> parties.require(each, "counterparty"))
                    .toList();
            if (account != null && account.equals(expected.get(0).bankAccount())) {
                return true;
            }
            List<String> named = named(other);
            if (!named.isEmpty()) {
                return expected.stream().map(Party::code).anyMatch(named::contains);
            }
            boolean toCustomer = !line.isCredit() && account != null && account.matches("40(70[23]|8).*");
            return !(toCustomer || Wording.isOfBusiness(other.name()))
                    || expected.stream().anyMatch(party -> Wording.resembles(other.name(), party.name()));
        };
    }

    /** By INN, or without one by the very name or code. */
    private List<String> named(BankDocument.Counterparty other) {
        return other.inn() != null
                ? parties.byInns(List.of(other.inn())).stream().map(Party::code).toList()
                : jdbc.sql("select code from party where name = :name or code = :name")
                        .param("name", other.name())
                        .query((row, number) -> row.getString(1))
                        .list();
    }

    private Optional<String> dealer(Fund fund, long posting) {
        return ledger.get(posting).legs().stream()
                .flatMap(leg -> sources.stream().flatMap(source -> source.partyOf(fund, leg).stream()))
                .findFirst();
    }

    private boolean settles(Fund fund, String party) {
        return fund.accounts().stream().anyMatch(account -> account.holder().equals(party))
                || fund.appoints(party, FundRole.DEPOSITORY)
                || fund.appoints(party, FundRole.EXCHANGE)
                || jdbc.sql("select exists (select from party_profiles where party = ? and central_counterparty)")
                        .param(party)
                        .query(Boolean.class)
                        .single();
    }
}

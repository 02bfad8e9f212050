package ru.pifos.reports;

import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.market.InstrumentKind;
import ru.pifos.parties.PartyKind;
import ru.pifos.platform.Sql;

/** What each of a fund's subjects is, in the tags by which the forms' files sort them. */
final class SubjectTags {
    private static final String SQL = """
        select i.code as subject, 'SECURITY' as sort, i.kind, p.kind as issuer_kind, p.name as issuer,
               (select country from party_profiles where party = i.issuer and date <= :day order by date desc limit 1) as country
        from instrument i join party p on p.code = i.issuer where i.code = any(cast(:subjects as text[]))
        union all
        select code, 'REAL_ESTATE', kind, null, null, country from properties where fund_id = :fund
        union all
        select reference, 'CLAIM', 'CLAIM_' || kind, null, null, null from receivable where fund_id = :fund and reference = any(cast(:subjects as text[]))
        union all
        select number, 'ACCOUNT', kind || '_ACCOUNT', null, null, null from fund_account where fund_id = :fund""";

    private final Map<List<String>, Set<String>> tags = new HashMap<>();
    private final Set<String> unplaced = new TreeSet<>();

    SubjectTags(JdbcClient jdbc, Fund fund, LocalDate day, Collection<String> subjects) {
        jdbc.sql(SQL)
                .param("fund", fund.id())
                .param("day", day)
                .param("subjects", Sql.array(subjects))
                .query((RowCallbackHandler) row -> {
                    String sort = row.getString("sort");
                    String kind = row.getString("kind");
                    String country = row.getString("country");
                    String issuer = Objects.requireNonNullElse(row.getString("issuer_kind"), sort);
                    boolean derivative = sort.equals("SECURITY")
                            && InstrumentKind.valueOf(kind).isDerivative();
                    if (!derivative && country == null && issuer.equals(PartyKind.COMPANY.name())) {
                        unplaced.add(row.getString("issuer"));
                    }
                    boolean foreign =
                            issuer.equals(PartyKind.FOREIGN_STATE.name()) || (country != null && !country.equals("RU"));
                    tags.put(
                            List.of(sort, row.getString("subject")),
                            derivative
                                    ? Set.of("DERIVATIVE")
                                    : sort.equals("SECURITY") || sort.equals("REAL_ESTATE")
                                            ? Set.of(kind, issuer, foreign ? "FOREIGN" : "RUSSIAN")
                                            : Set.of(sort, kind));
                });
    }

    /** The subject's own, with the account's name and some more. The account tells what sort of thing a subject is. */
    Set<String> of(LedgerAccount account, String subject, String... more) {
        List<String> sorts = switch (account) {
            case SECURITIES, REALISED_RESULT, VARIATION_MARGIN, DIVIDEND_INCOME -> List.of("SECURITY");
            case CASH -> List.of("ACCOUNT");
            case PROPERTY -> List.of("REAL_ESTATE");
            case RECEIVABLES -> List.of("CLAIM");
            case MARKET_RESULT -> List.of("ACCOUNT", "REAL_ESTATE", "SECURITY");
            case CURRENCY_RESULT -> List.of("ACCOUNT", "CLAIM");
            default -> List.of();
        };
        Set<String> own = sorts.stream()
                .flatMap(sort -> Stream.ofNullable(tags.get(List.of(sort, subject))))
                .findFirst()
                .orElse(Set.of("UNSORTED"));
        return Stream.of(own.stream(), Stream.of(account.name()), Stream.of(more))
                .flatMap(each -> each)
                .collect(Collectors.toSet());
    }

    /** A note of the issuers that are taken to be Russian only because their country is not given. */
    Stream<Text> notes() {
        return unplaced.isEmpty() ? Stream.empty() : Stream.of(Text.of("report.noCountry", unplaced));
    }
}

package ru.pifos.rulebook;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.common.Labelled;
import ru.pifos.common.Rule;

/**
 * The deals that the manager may not make.
 *
 * @param bans the clause against gifts, pledged assets, uncovered sales, assets outside the declaration, and disposals
 *     without the depository's consent
 * @param counterparties who may not be dealt with, other than anonymously on an exchange
 * @param issuers whose securities may not be bought, unless they are on a Russian quotation list
 * @param preEmptive the clause that lets them be bought by a pre-emptive right, where there is one
 * @param ownIssuers whose securities may never be bought
 */
public record DealRules(
        Rule<Boolean> bans,
        Rule<Boolean> afterFormation,
        Rule<List<Relation>> counterparties,
        Rule<List<Relation>> issuers,
        @Nullable Rule<Boolean> preEmptive,
        Rule<List<Relation>> ownIssuers,
        Rule<Term> loanTerm,
        Rule<List<RepoCondition>> repo,
        @Nullable Rule<Term> repoTerm) {

    /** What a party is to the manager or to the fund. */
    public enum Relation implements Labelled {
        MANAGER,
        /** A participant of the manager, a company that controls one, or a subsidiary or dependent company. */
        AFFILIATE,
        /** Other property in the manager's trust, or a fund that it runs. */
        MANAGED,
        DEPOSITORY,
        REGISTRAR,
        AUDITOR,
        APPRAISER,
        HOLDER
    }

    public enum RepoCondition implements Labelled {
        NEVER,
        ON_EXCHANGE,
        /** Delivery against payment, with margin calls. */
        MARGINED,
        CENTRAL_COUNTERPARTY_OR_MARGINED,
        /** The fund gets more than it gives. */
        FUND_GAINS,
        /** What a reverse repo brought may not be sold. It is a sale that breaks this one. */
        SECURITIES_KEPT,
        ALLOWED_ASSET,
        /** No reorganisation, bankruptcy, conversion, offer or default is known. */
        ISSUER_SOUND
    }
}

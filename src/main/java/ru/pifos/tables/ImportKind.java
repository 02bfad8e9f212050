package ru.pifos.tables;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Refusal;

/** What a file can hold, in the order that a new company loads them. */
public enum ImportKind implements Labelled {
    CALENDAR(false, null),
    PARTIES(false, null),
    BANKS(false, "/banks"),
    INSTRUMENTS(false, null),
    PRICES(false, null),
    RATES(false, null),
    BOND_SCHEDULES(false, "/schedules"),
    CORPORATE_ACTIONS(false, "/corporate-actions"),
    INSTRUMENT_PROFILES(false, "/reference/instrument-profiles"),
    PARTY_PROFILES(false, "/reference/party-profiles"),
    RATINGS(false, "/reference/ratings"),
    INDEX_MEMBERS(false, "/reference/index-members"),
    INDEX_VALUES(false, "/reference/index-values"),
    FUND_COMPOSITIONS(false, "/reference/fund-compositions"),
    YIELD_CURVE(false, "/reference/yield-curve"),
    INTEREST_RATES(false, "/reference/interest-rates"),
    AFFILIATES(false, "/reference/affiliates"),
    VAT_RATES(false, "/reference/vat-rates"),
    TAX_RATES(false, "/tax-rates"),
    TAX_STATUSES(false, "/tax-statuses"),
    NAV_HISTORY(true, null),
    OPENING_REGISTER(true, null),
    OPENING_POSITIONS(true, null),
    EARLIER_TAX(true, "/earlier-tax"),
    OFFICES(true, "/offices"),
    APPLICATIONS(true, null),
    DELIVERIES(true, "/deliveries"),
    DOCUMENTED_COSTS(true, "/documented-costs"),
    SUSPENSIONS(true, "/suspensions"),
    UNIT_TRANSFERS(true, "/unit-transfers"),
    INHERITANCES(true, null),
    ENCUMBRANCES(true, "/encumbrances"),
    NOMINEE_CLIENTS(true, "/nominee-clients"),
    REGISTRAR_BALANCES(true, "/registrar"),
    AUTHORISED_DEALS(true, "/authorised-deals"),
    MARKET_MAKING(true, "/market-making"),
    BANK_STATEMENT(true, null),
    CASH_MOVEMENTS(true, "/bank"),
    TRADES(true, "/trades"),
    TRANSFERS(true, "/transfers"),
    CONTRACTS(true, "/contracts"),
    CONTRACT_ENDS(true, "/contracts"),
    RECEIVABLES(true, "/receivables"),
    MANUAL_PRICES(true, "/manual-prices"),
    CUSTODY_POSITIONS(true, "/reconciliation"),
    PROVIDER_CONTRACTS(true, "/provider-contracts"),
    INVOICES(true, "/invoices"),
    PAYOUTS(true, "/payouts"),
    TAX_REFUNDS(true, "/tax-refunds"),
    EARLIER_INCOME(true, "/earlier-income"),
    PROPERTIES(true, "/properties"),
    PROPERTY_DEALS(true, "/property-deals"),
    APPRAISALS(true, "/appraisals"),
    LEASES(true, "/leases"),
    RENT_CHANGES(true, "/rent-changes"),
    INSURANCE(true, "/insurance"),
    OCCUPANCY(true, "/occupancy"),
    APPRAISERS(true, "/appraisers"),
    VAT_RETURNS(true, "/vat-returns"),
    MEETINGS(true, "/meetings"),
    AGENDA(true, "/meeting-data/agenda"),
    BALLOTS(true, "/meeting-data/ballots"),
    MEETING_STEPS(true, "/meeting-data/meeting-steps"),
    EXTRACT_REQUESTS(true, "/meeting-data/extract-requests"),
    CREDITOR_CLAIMS(true, "/creditor-claims"),
    PARALLEL_NAVS(true, "/parallel-data/parallel-navs"),
    PARALLEL_POSITIONS(true, "/parallel-data/parallel-positions"),
    CONSENTS(true, "/limit-data/consents"),
    ASSET_MARKS(true, "/limit-data/asset-marks"),
    MONTHLY_FLOWS(true, "/limit-data/monthly-flows"),
    PURCHASE_YIELDS(true, "/limit-data/purchase-yields"),
    EARLIER_SHARES(true, "/limit-data/earlier-shares"),
    INDICATIVE_PRICES(true, "/limit-data/indicative-prices"),
    GAP_EXCUSES(true, "/limit-data/gap-excuses");

    private static final Set<ImportKind> BULK = EnumSet.of(
            PARTIES,
            PRICES,
            RATES,
            INDEX_MEMBERS,
            INDEX_VALUES,
            FUND_COMPOSITIONS,
            YIELD_CURVE,
            TAX_STATUSES,
            OPENING_REGISTER,
            EARLIER_TAX,
            APPLICATIONS,
            NOMINEE_CLIENTS,
            REGISTRAR_BALANCES,
            BANK_STATEMENT,
            CASH_MOVEMENTS,
            TRADES,
            BALLOTS,
            INDICATIVE_PRICES);

    private final boolean forFund;
    private final @Nullable String list;

    ImportKind(boolean forFund, @Nullable String list) {
        this.forFund = forFund;
        this.list = list;
    }

    public static ImportKind at(String path) {
        return Stream.of(values())
                .filter(kind -> kind.path().equals(path))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound(
                        "import.unknownKind",
                        path,
                        Stream.of(values()).map(ImportKind::path).toList()));
    }

    public boolean isForFund() {
        return forFund;
    }

    /** Whether its rows grow with the holders or the market, so that its importer works in slices. A file of another kind is read whole, and has a lower limit. */
    public boolean isBulk() {
        return BULK.contains(this);
    }

    /** The page that lists its rows, under the fund's own if it has one. Only such a kind can be entered a row at a time. */
    public Optional<String> list() {
        return Optional.ofNullable(list);
    }

    /** The address of the page that lists its rows, or else of its fund's page or the first page. */
    public String page(@Nullable String fund) {
        String page = (fund == null ? "" : "/funds/" + fund) + list().orElse("");
        return page.isEmpty() ? "/" : page;
    }

    /** Its name in an address: {@code nav-history}. */
    public String path() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

package ru.pifos.depository;

import java.util.Optional;
import java.util.stream.Stream;
import ru.pifos.common.Labelled;

/** What a document can be attached to. */
public enum Operation implements Labelled {
    APPLICATION("application", "number", "date", "applications"),
    RECEIPT("receipt", "reference", "date", "receipts"),
    DELIVERY("delivery", "application", "date", "deliveries"),
    ENTRY("register_entry", "coalesce(application, document, id::text)", "date", "register/entries"),
    UNIT_TRANSFER("unit_transfer", "number", "date", "unit-transfers"),
    INHERITANCE("inheritance", "number", "date", "inheritances"),
    ENCUMBRANCE("encumbrances", "number", "starts_on", "encumbrances"),
    SUSPENSION("suspension", "number", "starts_on", "suspensions"),
    SPLIT("unit_split", "document", "date", "splits"),
    AUTHORISED_DEAL("authorised_deals", "number", "date", "authorised-deals"),
    TRADE("trade", "number", "trade_date", "trades"),
    CONTRACT("contract", "number", "starts_on", "contracts"),
    TRANSFER("transfer", "number", "date", "transfers"),
    RECEIVABLE("receivable", "reference", "arisen_on", "receivables"),
    MANUAL_PRICE("manual_price", "instrument", "date", "manual-prices"),
    PAYMENT("payment", "reference", "arisen_on", "payments"),
    BANK_LINE("bank_line", "number", "date", "bank"),
    INVOICE("invoice", "number", "date", "invoices"),
    PROVIDER_CONTRACT("provider_contract", "number", "starts_on", "provider-contracts"),
    PAYOUT("payout", "number", "date", "payouts"),
    TAX_REFUND("tax_refund", "number", "date", "tax-refunds"),
    DISTRIBUTION("distribution", "number", "date", "distributions"),
    PROPERTY_DEAL("property_deal", "number", "signed_on", "property-deals"),
    APPRAISAL("appraisals", "document", "date", "appraisals"),
    LEASE("leases", "number", "signed_on", "leases"),
    INSURANCE("insurance", "number", "signed_on", "insurance"),
    VAT_RETURN("vat_return", "number", "date", "vat-returns"),
    MEETING("meetings", "number", "coalesce(decided_on, demanded_on)", "meetings"),
    ROUND("round", "number", "buy_from", "rounds"),
    PARTIAL_REDEMPTION("partial_redemption", "to_char(list_date, 'DD.MM.YYYY')", "list_date", "partial-redemptions"),
    BREACH("breach", "id::text", "first_day", "breaches"),
    AMENDMENT("amendment", "number", "drafted_on", "amendments"),
    RESTATEMENT("restatement", "id::text", "date", "restatements"),
    CREDITOR_CLAIM("creditor_claims", "number", "date", "creditor-claims"),
    CONSENT("consent_request", "number", "requested_on", "consents");

    private final String rows;
    private final String list;

    Operation(String table, String number, String date, String list) {
        this.rows = "select id, %s as number, %s as date from %s where fund_id = :fund".formatted(number, date, table);
        this.list = list;
    }

    /** The one whose pages are under this address of its fund's. */
    public static Optional<Operation> listedAt(String address) {
        return Stream.of(values()).filter(each -> each.list.equals(address)).findFirst();
    }

    /** A fund's operations of this kind, with the columns {@code id}, {@code number} and {@code date}. Parameter: {@code fund}. */
    String rows() {
        return rows;
    }
}

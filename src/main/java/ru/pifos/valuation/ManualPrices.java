package ru.pifos.valuation;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Authors;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.audit.Changes;
import ru.pifos.common.Labelled;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.Lookup;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.tables.Documents;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.SourceFile;

/** A manual price is entered, given its document, and used only once a second person approves it. */
@Service
@Transactional
public class ManualPrices implements FactTable<ManualPrice>, Decision {

    private static final String APPROVAL = "MANUAL_PRICE";

    private final JdbcClient jdbc;
    private final Documents documents;
    private final Approvals approvals;
    private final Funds funds;
    private final Audit audit;
    private final Authors authors;

    ManualPrices(JdbcClient jdbc, Documents documents, Approvals approvals, Funds funds, Audit audit, Authors authors) {
        this.jdbc = jdbc;
        this.documents = documents;
        this.approvals = approvals;
        this.funds = funds;
        this.audit = audit;
        this.authors = authors;
    }

    public enum Status implements Labelled {
        NO_DOCUMENT,
        PENDING,
        APPROVED,
        DECLINED,
        /** It was approved, and then corrected or removed with a second person. */
        WITHDRAWN
    }

    public record Item(
            long id,
            @JsonUnwrapped ManualPrice price,
            Status status,
            String enteredBy,
            @Nullable Long documentId,
            @Nullable Long approvalId) {}

    @Override
    public ImportKind importKind() {
        return ImportKind.MANUAL_PRICES;
    }

    @Override
    public String table() {
        return "manual_price";
    }

    @Override
    public Class<ManualPrice> type() {
        return ManualPrice.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("instrument", "", "Инструмент", "Бумага").as(Heading.Input.INSTRUMENT),
                Heading.required("date", "31.05.2021", "Дата оценки", "Дата"),
                Heading.required("price", "87,5", "Цена"),
                Heading.required("origin", "Оценщик", "Кто определил").among(ManualPrice.Origin.values()),
                Heading.required("ground", "Отчёт № 14", "Основание"));
    }

    @Override
    public ManualPrice read(Lookup lookup, Fields fields) {
        lookup.instrument(fields, "instrument")
                .ifPresent(found -> fields.check(!found.kind().isMargined(), "instrument", "manual.margined"));
        lookup.doubtYear(fields, "date");
        return new ManualPrice(
                fields.code("instrument"),
                fields.pastDate("date", lookup.today()),
                fields.notNegative("price", 12),
                fields.choice("origin", ManualPrice.Origin.values()),
                fields.text("ground"));
    }

    @Override
    public String key(ManualPrice price) {
        return price.instrument() + " " + price.date();
    }

    @Override
    public LocalDate date(ManualPrice price) {
        return price.date();
    }

    @Override
    public Text note(Fund fund, ManualPrice price) {
        return Text.of("manual.needsDocument");
    }

    @Override
    public Optional<Text> secondPerson(Fund fund, @Nullable ManualPrice before, @Nullable ManualPrice after) {
        return Optional.ofNullable(before)
                .flatMap(price -> stored(fund, price))
                .filter(item -> item.status() == Status.APPROVED)
                .map(item -> Text.of("manual.wasApproved"));
    }

    /** A corrected price needs its document and its approval again. A request that waits for the old one lapses, and an approved one is kept as withdrawn. */
    @Override
    public Optional<Changes> amend(Fund fund, ManualPrice stored, ManualPrice price) {
        long id = stored(fund, stored).orElseThrow().id();
        approvals.withdraw(APPROVAL, fund.code(), String.valueOf(id));
        jdbc.sql(
                        "update manual_price set status = 'WITHDRAWN', key = key || ' #' || id where id = ? and status = 'APPROVED'")
                .param(id)
                .update();
        jdbc.sql("""
                update manual_price set status = 'NO_DOCUMENT', document_id = null, approval_id = null, entered_by = ?, token_issuer = ?
                where id = ? and status <> 'WITHDRAWN'""")
                .param(Actor.current().username())
                .param(Actor.current().issuer())
                .param(id)
                .update();
        return Optional.of(new Changes()
                .of("price", stored.price(), price.price())
                .of("origin", stored.origin(), price.origin())
                .of("ground", stored.ground(), price.ground()));
    }

    private Optional<Item> stored(Fund fund, ManualPrice price) {
        return jdbc.sql("select * from manual_price where fund_id = ? and key = ?")
                .params(fund.id(), key(price))
                .query(Records.of(Item.class))
                .optional();
    }

    @Override
    public void stored(Fund fund, List<ManualPrice> prices) {
        jdbc.sql("update manual_price set entered_by = ?, token_issuer = ? where fund_id = ? and entered_by is null")
                .param(Actor.current().username())
                .param(Actor.current().issuer())
                .params(fund.id())
                .update();
    }

    /** Keeps the price's document and asks for approval. */
    @PreAuthorize(Permit.OPERATOR)
    public Item submit(String code, long id, SourceFile document) {
        Fund fund = funds.lock(code);
        Item item = get(fund, id);
        if (item.status() == Status.APPROVED || item.status() == Status.WITHDRAWN) {
            throw Refusal.conflict("ALREADY_APPROVED", Reason.of("manual.approvedAlready"));
        }
        ManualPrice price = item.price();
        Text title = Text.of("manual.title", price.instrument(), price.date(), price.price());
        long kept = documents.keep(document);
        long approval =
                approvals.request(APPROVAL, code, String.valueOf(id), title, fund.page() + "/manual-prices/" + id);
        jdbc.sql("update manual_price set status = 'PENDING', document_id = ?, approval_id = ? where id = ?")
                .params(kept, approval, id)
                .update();
        audit.record(Action.PRICE_SUBMITTED, code, key(price), Text.from(List.of(title, document.sha256())));
        return get(fund, id);
    }

    public SourceFile document(Fund fund, long id) {
        return documents.get(
                Optional.ofNullable(get(fund, id).documentId()).orElseThrow(() -> Refusal.notFound("error.notFound")));
    }

    public Item get(Fund fund, long id) {
        return jdbc.sql("select * from manual_price where fund_id = ? and id = ?")
                .params(fund.id(), id)
                .query(Records.of(Item.class))
                .optional()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    @Override
    public String kind() {
        return APPROVAL;
    }

    @Override
    public void carryOut(Approvals.Request request) {
        Fund fund = funds.lock(request.fund());
        Item item = get(fund, Long.parseLong(request.subject()));
        authors.refuseOwn("manual_price", "entered_by", item.id());
        conclude(request, Status.APPROVED);
        funds.noteFacts(fund, List.of(item.price().date()));
        audit.record(Action.PRICE_APPROVED, fund.code(), key(item.price()), request.title());
    }

    @Override
    public void declined(Approvals.Request request) {
        funds.lock(request.fund());
        conclude(request, Status.DECLINED);
    }

    /** Each instrument's latest approved price that is young enough for the open day. */
    Map<String, ManualPrice> inForce(Fund fund) {
        return jdbc
                .sql(
                        "select distinct on (instrument) * from manual_price where fund_id = ? and status = 'APPROVED' and date between ? and ? order by instrument, date desc")
                .params(
                        fund.id(),
                        fund.openDay()
                                .minusMonths(
                                        fund.rules().nav().manualPriceMonths().value()),
                        fund.openDay())
                .query(Records.of(ManualPrice.class))
                .list()
                .stream()
                .collect(Collectors.toMap(ManualPrice::instrument, price -> price));
    }

    private void conclude(Approvals.Request request, Status status) {
        jdbc.sql("update manual_price set status = ? where approval_id = ? and status = 'PENDING'")
                .params(status.name(), request.id())
                .update();
    }
}

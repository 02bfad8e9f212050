package ru.pifos.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Stream;
import ru.pifos.support.Rulebooks;

/** The work that touches every holder, or a great many, each beside bare SQL that writes the same rows. */
record BulkWork(Company company, Figures figures) {

    private static final String CLOSED = "/funds/closed";

    void openingRegister() {
        Twin twin = new Twin(company);
        company.setUp();
        Desk desk = Desk.ofMain(company);
        desk.create();
        twin.catchUp();
        byte[] file = Holders.register(0, desk.accounts(), 3).getBytes(StandardCharsets.UTF_8);
        measure(
                "register",
                twin,
                () -> assertThat(company.operator()
                                .upload(desk.path() + "/imports/opening-register", file)
                                .counts())
                        .containsExactly(3 * desk.accounts(), 0, 0, 0));
        desk.close(desk.openDay());
    }

    /** From the first file to the approval, at which the next day opens and deals them. */
    void rush() {
        Desk desk = Desk.ofMain(company);
        Desk.Files files = desk.files(company.size.rush(), 0);
        Twin twin = new Twin(company);
        measure("rush", twin, () -> {
            figures.put(company.figure("rush files"), Figures.millis(() -> desk.load(files)));
            desk.close(files.day());
        });
        assertThat(count("register_entry where application is not null")).isEqualTo(company.size.rush());
        figures.put(company.figure("rush paid"), desk.work(0, 0));
        desk.checkAllMatched();
    }

    /** Only a closed fund pays income or redeems in part, so one is set up with the same holders. */
    void closedFund() {
        int accounts = company.size.accounts();
        Twin twin = new Twin(company);
        company.createFund(
                "closed",
                Rulebooks.withoutFees("template-closed")
                        .replace("\"31.07\"", "\"10.06\"")
                        .replace(
                                "formula: {value: CASH_RESULT, basis: PRACTICE}",
                                "formula: {value: BANK_BALANCE, basis: PRACTICE}\n  bankInn: {value: \""
                                        + Company.BANK_INN + "\", basis: PRACTICE}"),
                LocalDate.of(2020, 1, 10),
                LocalDate.of(2025, 2, 28));
        upload(
                "nav-history",
                "date,nav,unit_value\n2024-12-28,%1$d,10000\n2025-01-31,%1$d,10000\n".formatted(accounts * 100_000L));
        upload(
                "opening-positions",
                "asset,quantity\n%s,%d\n%s,%d\n"
                        .formatted(Company.SETTLEMENT, accounts * 2000L, Company.BROKER, accounts * 98_000L));
        upload("opening-register", Holders.register(0, accounts, 1));
        close("2025-02-28");
        twin.catchUp();
    }

    /** The quarter's last day: its calculation and its approval, which pays. */
    void distribution() {
        measure("distribution", new Twin(company), () -> close("2025-03-31"));
        assertThat(count("payout where tax > 0")).isEqualTo(company.size.accounts());
    }

    /** The list's day, whose approval opens the day of redemption. */
    void partialRedemption() {
        Stream.of("2025-04-30", "2025-05-30").forEach(this::close);
        long decision = company.operator()
                .post(
                        CLOSED + "/partial-redemptions",
                        Map.of("listDate", "2025-06-10", "percent", "10", "disclosedOn", "2025-06-03"))
                .ok()
                .get("id")
                .asLong();
        company.controller().post("/approvals/" + decision).ok();
        measure("partial", new Twin(company), () -> close("2025-06-10"));
        assertThat(count("register_entry where kind = 'PARTIAL_REDEMPTION' and tax > 0"))
                .isEqualTo(company.size.accounts());
    }

    private void measure(String name, Twin twin, Runnable work) {
        figures.put(company.figure(name), Figures.millis(work));
        figures.put(company.figure(name + " baseline"), twin.catchUp());
    }

    private void upload(String kind, String file) {
        company.operator().upload(CLOSED + "/imports/" + kind, file).ok();
    }

    private void close(String day) {
        company.operator().post(CLOSED + "/days/" + day + "/calculation").ok();
        company.controller().post(CLOSED + "/days/" + day + "/approval").ok();
    }

    private long count(String rows) {
        return company.jdbc
                .sql("select count(*) from " + rows)
                .query(Long.class)
                .single();
    }
}

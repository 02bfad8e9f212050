package ru.pifos.market;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import ru.pifos.common.Reason;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;
import ru.pifos.market.ScheduleEvent.Kind;
import ru.pifos.platform.Fields;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.Iss;
import ru.pifos.tables.Row;
import ru.pifos.tables.SourceFile;

/** Reads the lines of bonds' schedules from the exchange's {@code bondization} reply, or from a table. */
final class ScheduleRows {

    /** Unless it is asked for all, the exchange sends this many rows of a block, or a hundred, and may not say that there are more. */
    private static final int PAGE = 20;

    /** Under this face, the cent to which the exchange rounds a repayment is coarser than the hundredth of a percent that it also gives. */
    private static final BigDecimal SMALL_FACE = BigDecimal.valueOf(100);

    private ScheduleRows() {}

    static ScheduleEvent fromTable(Fields row) {
        Kind kind = row.choice("kind", Kind.values());
        return checked(
                row,
                "amount",
                "startsOn",
                new ScheduleEvent(
                        row.code("instrument"),
                        kind,
                        row.date("date"),
                        row.optionalDate("startsOn"),
                        row.optionalDate("recordDate"),
                        row.has("amount") ? row.decimal("amount", CorporateAction.DECIMALS) : null,
                        row.currency("currency"),
                        row.positive("initialFace", 12),
                        kind == Kind.COUPON && row.has("annualRate")
                                ? row.anyPercent("annualRate").value()
                                : null));
    }

    static List<Parsed<ScheduleEvent>> fromReply(ImportJob job) {
        Iss reply = Iss.read(job.file()).require("coupons", "amortizations");
        List<Parsed<ScheduleEvent>> coupons =
                job.parse(reply.rows(job, "coupons"), row -> fromReply(row, Kind.COUPON, "COUPONDATE"));
        List<Row> repayments = reply.rows(job, "amortizations");
        List<Parsed<ScheduleEvent>> principal = job.parse(
                repayments,
                row -> fromReply(
                        row,
                        "maturity".equalsIgnoreCase(row.raw("DATA_SOURCE")) ? Kind.MATURITY : Kind.AMORTISATION,
                        "AMORTDATE"));
        // The exchange writes an offer whose day is not yet fixed with a date of zeros.
        List<Row> dated = reply.rows(job, "offers").stream()
                .filter(row -> Spelling.date(Objects.toString(row.raw("OFFERDATE"), ""))
                        .isPresent())
                .toList();
        // A put and a call on one day are one date to the approver.
        Set<List<Object>> seen = new HashSet<>();
        List<Parsed<ScheduleEvent>> offers = job.parse(dated, row -> fromReply(row, Kind.OFFER, "OFFERDATE")).stream()
                .filter(row -> seen.add(row.value().key()))
                .toList();
        if (job.isSound()) {
            requireWhole(
                    job,
                    reply,
                    coupons.stream().map(Parsed::value).toList(),
                    principal.stream().map(Parsed::value).toList(),
                    repayments.stream()
                            .flatMap(row -> Spelling.number(Objects.toString(row.raw("FACEVALUE"), "")).stream())
                            .max(Comparator.naturalOrder()));
        }
        return Stream.of(coupons, principal, offers).flatMap(List::stream).toList();
    }

    /**
     * A block is cut off if its cursor counts more rows; or, with no cursor, if it stops before the bond's end. Coupons with no principal
     * show no end, and are taken as cut off if they fill their pages.
     *
     * @param faceLeft the face on the day of the reply, which is all that is repaid in one that leaves out the past
     */
    private static void requireWhole(
            ImportJob job,
            Iss reply,
            List<ScheduleEvent> coupons,
            List<ScheduleEvent> principal,
            Optional<BigDecimal> faceLeft) {
        boolean couponsStop = endsBefore(coupons, principal);
        BigDecimal repaid = ScheduleEvent.total(principal.stream());
        boolean principalStops = !principal.isEmpty()
                && principal.stream().noneMatch(event -> event.kind() == Kind.MATURITY)
                && !Repayments.isNearlyAll(repaid, principal.get(0).initialFace())
                && (endsBefore(principal, coupons)
                        || faceLeft.filter(face -> Repayments.isNearlyAll(repaid, face))
                                .isEmpty());
        requireWhole(
                reply,
                "coupons",
                coupons.size(),
                couponsStop || (principal.isEmpty() && !coupons.isEmpty() && coupons.size() % PAGE == 0));
        requireWhole(reply, "amortizations", principal.size(), principalStops);
        if (couponsStop) {
            job.warn(Text.of("bond.couponsStop", coupons.get(0).instrument(), end(coupons)));
        }
    }

    private static boolean endsBefore(List<ScheduleEvent> block, List<ScheduleEvent> other) {
        return !block.isEmpty()
                && !other.isEmpty()
                && end(block).plusDays(ScheduleEvent.SHIFT_DAYS).isBefore(end(other));
    }

    private static LocalDate end(List<ScheduleEvent> block) {
        return block.stream()
                .map(ScheduleEvent::date)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    private static void requireWhole(Iss reply, String block, int rows, boolean stopsEarly) {
        List<Iss.Part> parts = reply.parts(block);
        long held = parts.stream().distinct().mapToLong(Iss.Part::size).sum();
        if (parts.isEmpty() ? stopsEarly : parts.stream().anyMatch(part -> part.total() > held)) {
            throw SourceFile.unreadable(
                    Reason.of("bond.cutOff", block, rows).in(block).at(1));
        }
    }

    private static ScheduleEvent fromReply(Fields row, Kind kind, String dateField) {
        String amountField = kind == Kind.OFFER ? "PRICE" : "VALUE";
        BigDecimal face = row.positive(row.has("INITIALFACEVALUE") ? "INITIALFACEVALUE" : "FACEVALUE", 12);
        BigDecimal amount = row.has(amountField) ? row.decimal(amountField, CorporateAction.DECIMALS) : null;
        BigDecimal percent = kind != Kind.OFFER && row.has("VALUEPRC")
                ? row.notNegative("VALUEPRC", CorporateAction.DECIMALS)
                : null;
        if (kind != Kind.COUPON && amount != null && percent != null && face.compareTo(SMALL_FACE) < 0) {
            BigDecimal exact = face.multiply(percent).movePointLeft(2);
            amount = CouponPeriod.roundsTo(exact, amount) ? exact : amount;
        }
        return checked(
                row,
                amountField,
                "STARTDATE",
                new ScheduleEvent(
                        row.code(row.has("SECID") ? "SECID" : "ISIN"),
                        kind,
                        row.date(dateField),
                        row.optionalDate("STARTDATE"),
                        row.optionalDate("RECORDDATE"),
                        amount,
                        row.currency("FACEUNIT"),
                        face,
                        kind == Kind.COUPON ? percent : null));
    }

    private static ScheduleEvent checked(Fields row, String amountField, String startField, ScheduleEvent event) {
        row.check(event.amount() == null || event.amount().signum() >= 0, amountField, "field.negative");
        row.check(event.amount() != null || !event.repaysPrincipal(), amountField, "field.required");
        if (event.kind() == ScheduleEvent.Kind.COUPON && row.faults().isEmpty()) {
            row.check(
                    event.startsOn() != null && event.startsOn().isBefore(event.date()), startField, "bond.badPeriod");
        }
        return event;
    }
}

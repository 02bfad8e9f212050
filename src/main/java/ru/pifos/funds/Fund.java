package ru.pifos.funds;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.rulebook.FundRole;
import ru.pifos.rulebook.FundType;
import ru.pifos.rulebook.Rulebook;

/**
 * A fund as it stands. Holding one is the permission to read its books: {@link Funds} gives it out only to those who
 * may.
 *
 * @param openDay the one day that can be calculated and approved
 * @param sealedThrough the last approved day, or none before the opening day is approved
 * @param factsRevision grows whenever a fact that bears on the open day changes
 * @param versions the approved versions of its rulebook, oldest first
 * @param formation none for a fund that was formed before it came to Pifos
 */
public record Fund(
        long id,
        String code,
        String name,
        LocalDate formedOn,
        LocalDate openingDate,
        LocalDate openDay,
        @Nullable LocalDate sealedThrough,
        long factsRevision,
        List<Tenure> tenures,
        List<FundAccount> accounts,
        FeesCharged feesCharged,
        List<RulesVersion> versions,
        @Nullable Formation formation,
        @Nullable Termination termination) {

    /** In months. A date that is this far from where it belongs is questioned. */
    public static final int NEARLY_A_YEAR = 11;

    private static final Comparator<RulesVersion> IN_FORCE =
            Comparator.comparing(RulesVersion::effectiveFrom).thenComparing(RulesVersion::number);

    /** The rules in force on a day: the latest version that had taken effect. Before formation there are none. */
    public RulesVersion versionOn(LocalDate day) {
        RulesVersion latest = null;
        for (RulesVersion version : versions) {
            if (!version.effectiveFrom().isAfter(day) && (latest == null || IN_FORCE.compare(version, latest) > 0)) {
                latest = version;
            }
        }
        if (latest == null) {
            throw Refusal.invalid(Reason.of("fund.beforeFormation", day, formedOn));
        }
        return latest;
    }

    public Rulebook rulesOn(LocalDate day) {
        return versionOn(day).rulebook();
    }

    /** The rules that judge a deal of this day, which for one made too early are the first. */
    public Rulebook rulesFrom(LocalDate day) {
        return rulesOn(day.isBefore(formedOn) ? formedOn : day);
    }

    public Rulebook rules() {
        return rulesOn(openDay);
    }

    public FundType type() {
        return rules().type().value();
    }

    /** Whether its formation is still under way, or has failed. It then has no NAV. */
    public boolean isForming() {
        return formation != null && formation.phase() != Formation.Phase.COMPLETED;
    }

    public boolean isFormingOn(LocalDate day) {
        return isForming() || (formation != null && day.isBefore(formedOn));
    }

    /** Whether it came from another system, with a register and positions of its own. */
    public boolean isBroughtIn() {
        return formation == null;
    }

    public boolean takesOpeningData() {
        return isBroughtIn() && isOpening();
    }

    /** The first day that an entry or a posting can bear. */
    public LocalDate booksFrom() {
        return formation == null ? openingDate : formation.startsOn();
    }

    /** The first day that a fact can bear. */
    public LocalDate firstDay() {
        return formation == null ? formedOn : formation.registeredOn();
    }

    /** As if this day were open, to value something as of it. */
    public Fund asOf(LocalDate day) {
        return reopened(day, sealedThrough);
    }

    /** As it stood while a day was open, and another was the last approved. */
    public Fund reopened(LocalDate day, @Nullable LocalDate lastApproved) {
        return new Fund(
                id,
                code,
                name,
                formedOn,
                openingDate,
                day,
                lastApproved,
                factsRevision,
                tenures,
                accounts,
                feesCharged,
                versions,
                formation,
                termination);
    }

    /** The appointments of the open day. */
    public List<Appointment> roles() {
        return tenures.stream()
                .filter(tenure -> tenure.holdsOn(openDay))
                .map(Tenure::appointment)
                .distinct()
                .toList();
    }

    /** The last time that a party was given a role. */
    public Optional<Tenure> latestTenure(Appointment appointment) {
        return tenures.stream()
                .filter(tenure -> tenure.appointment().equals(appointment))
                .max(Comparator.comparing(Tenure::first));
    }

    /** Whether it holds the role, or has held it. */
    public boolean hasAppointed(String party, Predicate<FundRole> role) {
        return tenures.stream().anyMatch(tenure -> tenure.party().equals(party) && role.test(tenure.role()));
    }

    /** The version that holds once every approved amendment has taken effect. */
    public RulesVersion latestVersion() {
        return versions.get(versions.size() - 1);
    }

    /** The rules by which a day's fees are counted. They include an amendment that was entered after that day was approved. */
    public Rulebook feeRulesOn(LocalDate day) {
        return versions.stream()
                .filter(version -> !version.dueFrom().isAfter(day)
                        && (!version.effectiveFrom().isAfter(day)
                                || !version.effectiveFrom().isAfter(openDay)))
                .max(Comparator.comparing(RulesVersion::dueFrom).thenComparing(RulesVersion::number))
                .orElseGet(() -> versionOn(day))
                .rulebook();
    }

    /** Whether its termination is complete. */
    public boolean isClosed() {
        return termination != null && termination.closedOn() != null;
    }

    /** Whether the opening day still waits for approval. */
    public boolean isOpening() {
        return sealedThrough == null;
    }

    /** Nothing if a fact may bear this date, and otherwise the faults for that field. */
    public List<Reason> checkDate(LocalDate date, String field, WorkingDays calendar) {
        return date.isBefore(firstDay())
                ? List.of(
                        Reason.of(isBroughtIn() ? "fund.beforeFormation" : "fund.beforeRegistration", date, firstDay())
                                .in(field))
                : calendar.check(date, field);
    }

    /** Where a fact of this date is booked: on its own working day, or in the open day if that one is approved. */
    public LocalDate bookingDay(LocalDate date, WorkingDays calendar) {
        if (formation != null && isForming() && date.isBefore(openDay)) {
            // On its own day, so that a step with a mistyped date drags nothing along, and can be taken back.
            return calendar.onOrAfter(date.isBefore(formation.startsOn()) ? formation.startsOn() : date);
        }
        return isOpening() || isSealed(date) ? openDay : calendar.onOrAfter(date);
    }

    /** This day, or else the first after those that are approved. */
    public LocalDate firstOpenOn(LocalDate day) {
        return sealedThrough != null && isSealed(day) ? sealedThrough.plusDays(1) : day;
    }

    /** The date that a form offers. A fund that is valued monthly has its open day ahead, and its business is dated today. */
    public LocalDate usualDate(LocalDate today) {
        return isOpening() || isSealed(today) || today.isAfter(openDay) ? openDay : today;
    }

    /** Whether a date is eleven months or more before the open day, and so most likely in the wrong year. Opening data may be of any age. */
    public boolean isLongPast(LocalDate date) {
        return !isOpening() && !date.isAfter(openDay.minusMonths(NEARLY_A_YEAR));
    }

    public boolean isSealed(LocalDate date) {
        return sealedThrough != null && !date.isAfter(sealedThrough);
    }

    /** Whether the open day is the one on which a termination's fees and ceilings are settled. */
    public boolean settlesTermination() {
        return termination != null && !openDay.isBefore(termination.settledOn()) && !isWindingUp();
    }

    /** Whether that day is approved, so that fees no longer accrue. */
    public boolean isWindingUp() {
        return termination != null && isSealed(termination.settledOn());
    }

    /** The grounds for termination, if they had arisen by this day. */
    public Optional<Termination> terminationBy(LocalDate day) {
        return Optional.ofNullable(termination)
                .filter(found -> !found.groundsOn().isAfter(day));
    }

    public boolean appoints(String party, FundRole role) {
        return rolesOf(party).contains(role);
    }

    /** The roles that a party holds on the open day. */
    public Set<FundRole> rolesOf(String party) {
        Set<FundRole> held = EnumSet.noneOf(FundRole.class);
        for (Tenure tenure : tenures) {
            if (tenure.appointment().party().equals(party) && tenure.holdsOn(openDay)) {
                held.add(tenure.appointment().role());
            }
        }
        return held;
    }

    public String manager() {
        return roles().stream()
                .filter(appointment -> appointment.role() == FundRole.MANAGER)
                .findFirst()
                .orElseThrow()
                .party();
    }

    /** The accounts that may be offered and paid to. {@link #accounts} also has the closed ones, which history names. */
    public List<FundAccount> openAccounts() {
        return accounts.stream().filter(account -> account.closedOn() == null).toList();
    }

    /** The codes of all whom it has appointed, and of those who keep its accounts. */
    public List<String> parties() {
        return Stream.concat(
                        tenures.stream().map(Tenure::party), accounts.stream().map(FundAccount::holder))
                .toList();
    }

    public Optional<FundAccount> account(String number) {
        return accounts.stream()
                .filter(account -> account.number().equals(number))
                .findFirst();
    }

    /** One that holds the fund's own money or metal, which the transit account does not. */
    public Optional<FundAccount> ownAccount(String number) {
        return account(number).filter(found -> !found.isTransit());
    }

    /** The first open rouble settlement account, which takes in subscriptions and pays out. */
    public FundAccount settlementAccount() {
        return openAccounts().stream()
                .filter(FundAccount::takesOrders)
                .findFirst()
                .orElseThrow();
    }

    /** The address of its page. */
    public String page() {
        return "/funds/" + code;
    }

    /** The first step of an address under its page, which tells the tab. */
    public String partOf(String path) {
        return path.substring(Math.min(path.length(), page().length() + 1)).replaceFirst("/.*", "");
    }
}

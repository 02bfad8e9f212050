package ru.pifos.register;

import static ru.pifos.tables.Heading.optional;
import static ru.pifos.tables.Heading.required;

import java.time.LocalDate;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.funds.FirstApproval;
import ru.pifos.funds.Lookup;
import ru.pifos.funds.PlainTable;
import ru.pifos.funds.SharedNumber;
import ru.pifos.funds.Snapshot;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Declares the register's plain tables. */
@Configuration(proxyBeanMethods = false)
class RegisterTables {

    private static final Heading ACCOUNT = required("unitAccount", "ЛС-0001", "Лицевой счёт", "Счёт", "account")
            .as(Heading.Input.UNIT_ACCOUNT);

    @Bean
    PlainTable<Encumbrance> encumbranceTable(Register register, Pledges pledges, EncumbranceChecks checks) {
        return PlainTable.of(
                        ImportKind.ENCUMBRANCES,
                        Encumbrance.class,
                        3,
                        (lookup, fields) -> {
                            Encumbrance read = encumbrance(register, lookup, fields);
                            if (fields.faults().isEmpty()) {
                                pledges.check(lookup.fund(), read).ifPresent(fields::fault);
                            }
                            return read;
                        },
                        Encumbrance::startsOn,
                        required("number", "З-1", "Номер").as(Heading.Input.SERIAL),
                        ACCOUNT,
                        required("kind", "Залог", "Вид").among(Encumbrance.Kind.values()),
                        optional("units", "10", "Количество паёв", "Паи"),
                        required("startsOn", "25.05.2021", "Дата начала"),
                        optional("endsOn", "", "Дата окончания"),
                        optional("party", "", "Залогодержатель").as(Heading.Input.PARTY),
                        required("ground", "Договор залога № 5", "Основание"),
                        optional("pledgeeVotes", "", "Голосует залогодержатель").as(Heading.Input.FLAG))
                .keyedBy(Encumbrance::key)
                .checkedBy(checks::check)
                .guardedBy((fund, before, after) -> Optional.of(Text.of("encumbrance.lifted"))
                        .filter(ground -> FirstApproval.isGiven(fund) && before != null && before.isLiftedBy(after)));
    }

    @Bean
    PlainTable<Registrar.Balance> registrarBalances() {
        return PlainTable.of(
                        ImportKind.REGISTRAR_BALANCES,
                        Registrar.Balance.class,
                        2,
                        (lookup, fields) -> new Registrar.Balance(
                                keptDate(lookup, fields),
                                fields.code("unitAccount"),
                                new Units(fields.notNegative("units", Units.SCALE))),
                        Registrar.Balance::date,
                        required("date", "25.05.2021", "Дата"),
                        ACCOUNT,
                        required("units", "100,5", "Количество паёв", "Паи", "Остаток"))
                .apartFromDays();
    }

    @Bean
    PlainTable<Owners.Client> nomineeClients(Register register, ApprovedHolderLists lists) {
        return PlainTable.of(
                        ImportKind.NOMINEE_CLIENTS,
                        Owners.Client.class,
                        3,
                        (lookup, fields) -> {
                            String account = fields.code("unitAccount");
                            fields.check(
                                    lookup.passes(
                                            account,
                                            number -> register.account(lookup.fund(), number)
                                                    .filter(found -> found.kind() == UnitAccount.Kind.NOMINEE)
                                                    .isPresent()),
                                    "unitAccount",
                                    "register.notNominee",
                                    account);
                            return new Owners.Client(
                                    keptDate(lookup, fields),
                                    account,
                                    lookup.party(fields, "party"),
                                    fields.units("units"),
                                    fields.optionalCode("depoAccount"));
                        },
                        row -> LocalDate.MAX,
                        required("date", "01.06.2021", "Дата"),
                        ACCOUNT,
                        required("party", "И-001", "Лицо", "Владелец").as(Heading.Input.PARTY),
                        required("units", "100,5", "Количество паёв", "Паи"),
                        optional("depoAccount", "", "Счёт депо"))
                .keyedBy(Owners.Client::key)
                .guardedBy((fund, before, after) -> Optional.of(Text.of("register.clientsCounted"))
                        .filter(ground -> before != null && lists.anySince(fund, before.date())));
    }

    /** One order may arrest or block several accounts. */
    @Bean
    static SharedNumber courtOrders() {
        return new SharedNumber(
                ImportKind.ENCUMBRANCES,
                cells -> !Encumbrance.Kind.PLEDGE.name().equals(cells.get("kind")));
    }

    @Bean
    static Snapshot registrarDay() {
        return Snapshot.of(ImportKind.REGISTRAR_BALANCES, "date");
    }

    @Bean
    static Snapshot nomineesList() {
        return Snapshot.of(ImportKind.NOMINEE_CLIENTS, "date", "unitAccount");
    }

    private static LocalDate keptDate(Lookup lookup, Fields fields) {
        LocalDate date = lookup.pastDate(fields, "date");
        Register.checkKept(lookup.fund(), date).forEach(fields::fault);
        return date;
    }

    private static Encumbrance encumbrance(Register register, Lookup lookup, Fields fields) {
        String account = fields.code("unitAccount");
        fields.check(
                register.account(lookup.fund(), account).isPresent(), "unitAccount", "register.noAccount", account);
        Encumbrance.Kind kind = fields.choice("kind", Encumbrance.Kind.values());
        boolean pledge = kind == Encumbrance.Kind.PLEDGE && fields.isSound("kind");
        Encumbrance read = new Encumbrance(
                fields.documentNumber("number"),
                account,
                kind,
                fields.has("units") ? fields.units("units") : null,
                fields.date("startsOn"),
                fields.endDate("endsOn", "startsOn"),
                pledge || fields.has("party") ? lookup.party(fields, "party") : null,
                fields.text("ground"),
                pledge && fields.flag("pledgeeVotes"));
        // Either slip of the year would leave the units free.
        fields.doubt(
                !UnitTransfer.isFarAhead(read.startsOn(), lookup.today()),
                "startsOn",
                "register.farAhead",
                read.startsOn());
        if (read.endsOn() != null && read.endsOn().isBefore(lookup.today())) {
            lookup.doubtYear(fields, "endsOn");
        }
        return read;
    }
}

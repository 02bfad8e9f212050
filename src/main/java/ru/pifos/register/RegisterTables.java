package ru.pifos.register;

import static ru.pifos.tables.Heading.optional;
import static ru.pifos.tables.Heading.required;

import java.time.LocalDate;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import ru.pifos.common.Units;
import ru.pifos.funds.Lookup;
import ru.pifos.funds.PlainTable;
import ru.pifos.funds.Snapshot;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Declares the register's plain tables. */
@Configuration(proxyBeanMethods = false)
class RegisterTables {

    private static final Heading ACCOUNT = required("unitAccount", "ЛС-0001", "Лицевой счёт", "Счёт", "account");

    @Bean
    PlainTable<Encumbrance> encumbranceTable(Register register, Pledges pledges) {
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
                required("number", "З-1", "Номер"),
                ACCOUNT,
                required("kind", "Залог", "Вид").among(Encumbrance.Kind.values()),
                optional("units", "10", "Количество паёв", "Паи"),
                required("startsOn", "25.05.2021", "Дата начала"),
                optional("endsOn", "", "Дата окончания"),
                optional("party", "", "Залогодержатель").as(Heading.Input.PARTY),
                required("ground", "Договор залога № 5", "Основание"),
                optional("pledgeeVotes", "", "Голосует залогодержатель").as(Heading.Input.FLAG));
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
                required("units", "100,5", "Количество паёв", "Паи", "Остаток"));
    }

    @Bean
    PlainTable<Owners.Client> nomineeClients(Register register) {
        return PlainTable.of(
                        ImportKind.NOMINEE_CLIENTS,
                        Owners.Client.class,
                        3,
                        (lookup, fields) -> {
                            String account = fields.code("unitAccount");
                            fields.check(
                                    register.account(lookup.fund(), account)
                                            .filter(found -> found.kind() == UnitAccount.Kind.NOMINEE)
                                            .isPresent(),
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
                .keyedBy(Owners.Client::key);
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
        LocalDate date = lookup.date(fields, "date");
        Register.checkKept(lookup.fund(), date).forEach(fields::fault);
        return date;
    }

    private static Encumbrance encumbrance(Register register, Lookup lookup, Fields fields) {
        String account = fields.code("unitAccount");
        fields.check(
                register.account(lookup.fund(), account).isPresent(), "unitAccount", "register.noAccount", account);
        Encumbrance.Kind kind = fields.choice("kind", Encumbrance.Kind.values());
        boolean pledge = kind == Encumbrance.Kind.PLEDGE && fields.isSound("kind");
        return new Encumbrance(
                fields.documentNumber("number"),
                account,
                kind,
                fields.has("units") ? fields.units("units") : null,
                fields.date("startsOn"),
                fields.endDate("endsOn", "startsOn"),
                pledge || fields.has("party") ? lookup.party(fields, "party") : null,
                fields.text("ground"),
                pledge && fields.flag("pledgeeVotes"));
    }
}

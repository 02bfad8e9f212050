package ru.pifos.demo.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.funds.AccountKind;
import ru.pifos.funds.Appointment;
import ru.pifos.funds.FeesCharged;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.FundDraft;
import ru.pifos.market.Rate;
import ru.pifos.rulebook.FundRole;
import ru.pifos.rulebook.FundType;

/**
 * An invented fund under one of the shipped rulebooks.
 *
 * @param millions its size at the opening
 * @param holdings instruments, gold and dollars, which share nine tenths of it equally, or what a closed fund's real estate leaves
 */
public record DemoFund(
        int number, String code, String name, String rulebook, int millions, int unitValue, List<String> holdings) {

    static final DemoFund INDEX = new DemoFund(
            2,
            "demo-index",
            "БПИФ «Демо — Индекс акций»",
            "sber-index",
            2400,
            1800,
            List.of("DMAU", "DMNG", "DMBK", "DMRT", "DMEN", "DMTC"));
    public static final List<DemoFund> ALL = List.of(
            new DemoFund(
                    1,
                    "demo-metals",
                    "ОПИФ «Демо — Драгоценные металлы»",
                    "raiffeisen-metals",
                    180,
                    1500,
                    List.of("DMAU", "DMAG", "DMPT", "DMPD", "DMAL", "DMGF", "XAU", "USD")),
            INDEX,
            new DemoFund(
                    3,
                    "demo-bonds",
                    "БПИФ «Демо — Облигации»",
                    "rencap-high-yield",
                    600,
                    1200,
                    List.of("DM01", "DM02", "DM03", "DM04", "DM06", "DM07", "DM08", "DM09", "DM10", "DM11", "DM12")),
            new DemoFund(
                    4,
                    "demo-offices",
                    "ЗПИФ «Демо — Офисы»",
                    "savvinskie-palaty",
                    1100,
                    11_000,
                    List.of(DemoMarket.FEDERAL)),
            new DemoFund(
                    5,
                    "demo-warehouses",
                    "ЗПИФ «Демо — Склады»",
                    "rvm-megapolis",
                    4200,
                    108_000,
                    List.of(DemoMarket.FEDERAL)));

    /** A closed fund keeps a deposit in place of a broker's account. */
    public boolean isClosed() {
        return holdings.contains(DemoMarket.FEDERAL);
    }

    /** An exchange-traded fund, whose only holder is a nominee. */
    public boolean isListed() {
        return !isClosed() && !holdings.contains("XAU");
    }

    public String settlement() {
        return Cast.account("40701810", 10 * number + 1);
    }

    public String transit() {
        return Cast.account("40701810", 10 * number + 2);
    }

    public String broker() {
        return "БР-" + Cast.digits(number, 4);
    }

    /** Where a holding is kept: an account for gold and dollars, and otherwise under its own code. */
    public String asset(String holding) {
        return switch (holding) {
            case "XAU" -> Cast.account("40701959", 10 * number + 3);
            case "USD" -> Cast.account("40701840", 10 * number + 4);
            default -> holding;
        };
    }

    public List<String> securities() {
        return holdings.stream()
                .filter(holding -> asset(holding).equals(holding))
                .toList();
    }

    public Money size() {
        return new Money(BigDecimal.valueOf(millions).movePointRight(6));
    }

    /** The roubles on its settlement account at the opening. */
    public Money cash() {
        return size().times(new BigDecimal("0.06"));
    }

    /** With a text, that is its rulebook. */
    public FundDraft draft(LocalDate opening, FundType type, FeesCharged charged, @Nullable String text) {
        List<Appointment> roles = new ArrayList<>(List.of(
                new Appointment(FundRole.MANAGER, Cast.MANAGER.code()),
                new Appointment(FundRole.DEPOSITORY, Cast.DEPOSITORY.code()),
                new Appointment(FundRole.REGISTRAR, Cast.DEPOSITORY.code()),
                new Appointment(FundRole.AUDITOR, Cast.AUDITOR.code()),
                new Appointment(FundRole.APPRAISER, Cast.APPRAISER.code())));
        if (type == FundType.OPEN) {
            roles.add(new Appointment(FundRole.AGENT, Cast.BANK.code()));
        }
        if (type == FundType.EXCHANGE_TRADED) {
            roles.add(new Appointment(FundRole.AUTHORISED_PERSON, Cast.AUTHORISED.code()));
        }
        List<FundAccount> accounts = new ArrayList<>(List.of(
                atBank(settlement(), AccountKind.SETTLEMENT, Money.ROUBLE),
                atBank(transit(), AccountKind.TRANSIT, Money.ROUBLE)));
        if (!isClosed()) {
            accounts.add(new FundAccount(broker(), null, AccountKind.BROKER, Money.ROUBLE, Cast.BROKER.code()));
        }
        holdings.stream()
                .filter(holding -> !securities().contains(holding))
                .forEach(holding -> accounts.add(atBank(
                        asset(holding), Rate.isMetal(holding) ? AccountKind.METAL : AccountKind.SETTLEMENT, holding)));
        return new FundDraft(
                code,
                name,
                rulebook,
                text,
                null,
                opening.minusYears(6).withDayOfYear(60),
                opening,
                roles,
                accounts,
                charged);
    }

    private static FundAccount atBank(String number, AccountKind kind, String currency) {
        Cast.Member bank = kind == AccountKind.METAL
                ? Cast.METAL_BANK
                : currency.equals(Money.ROUBLE) ? Cast.BANK : Cast.CURRENCY_BANK;
        return new FundAccount(number, Cast.BIC, kind, currency, bank.code());
    }
}

package ru.pifos.demo;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Component;
import ru.pifos.common.Money;
import ru.pifos.depository.Attachments;
import ru.pifos.depository.Confirmations;
import ru.pifos.depository.ConsentRequest;
import ru.pifos.depository.ConsentRequests;
import ru.pifos.depository.Operation;
import ru.pifos.funds.Facts;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.nav.Days;
import ru.pifos.nav.Edition;
import ru.pifos.nav.NavComparison;
import ru.pifos.nav.NavFigures;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.SourceFile;
import ru.pifos.valuation.ValuedLine;

/** What the demo's depository has answered and confirmed, and the documents that it was given. */
@Component
@ConditionalOnDemo
class DemoOversight {
    private static final String METALS = "demo-metals";
    private static final String DEPOSITORY = "depository";
    private static final int DAYS_CONFIRMED = 14;

    private final DemoStaff staff;
    private final Funds funds;
    private final Days days;
    private final ConsentRequests consents;
    private final Confirmations confirmations;
    private final Attachments attachments;
    private final Facts facts;

    DemoOversight(
            DemoStaff staff,
            Funds funds,
            Days days,
            ConsentRequests consents,
            Confirmations confirmations,
            Attachments attachments,
            Facts facts) {
        this.staff = staff;
        this.funds = funds;
        this.days = days;
        this.consents = consents;
        this.confirmations = confirmations;
        this.attachments = attachments;
        this.facts = facts;
    }

    void grantAll(String code) {
        staff.as(DEPOSITORY, () -> consents.after(List.of(funds.get(code).id()), ConsentRequest.Status.PENDING, 0))
                .forEach(request -> reply(
                        request, new ConsentRequest.Reply(ConsentRequest.Status.GRANTED, request.requestedOn(), null)));
    }

    /** Of three new requests, one is granted, one is refused and one waits. */
    void answerThree(LocalDate last) {
        reply(
                ask("ВК-21", "Вклад в Учебном банке на 30 дней под 15 % годовых"),
                new ConsentRequest.Reply(ConsentRequest.Status.GRANTED, last, null));
        reply(
                ask("ВК-22", "Вклад в Учебном банке на два года без права досрочного возврата"),
                new ConsentRequest.Reply(
                        ConsentRequest.Status.REFUSED, last, "В договоре нет условия о досрочном возврате вклада"));
        ask("ВК-23", "Вклад в Учебном банке на 90 дней, возврат в течение 7 рабочих дней");
    }

    /** The last days agree, but for one fund's, whose first security the depository values a hundred roubles lower. */
    void confirm(String code) {
        Fund fund = staff.as(DEPOSITORY, () -> funds.get(code));
        List<NavFigures> approved = days.approved(fund, LocalDate.EPOCH, Edition.PUBLISHED);
        for (NavFigures day : approved.subList(Math.max(0, approved.size() - DAYS_CONFIRMED), approved.size())) {
            Money gap =
                    code.equals("demo-bonds") && day.date().equals(fund.sealedThrough()) ? Money.of("100") : Money.ZERO;
            List<NavComparison.Position> positions = new ArrayList<>();
            Money left = gap;
            for (ValuedLine line : days.get(fund, day.date()).statement().lines()) {
                Money off = line.account() == LedgerAccount.SECURITIES ? left : Money.ZERO;
                left = left.minus(off);
                if (NavComparison.isPosition(line)) {
                    positions.add(new NavComparison.Position(
                            day.date(),
                            line.subject(),
                            line.quantity(),
                            line.value().minus(off)));
                }
            }
            staff.as(
                    DEPOSITORY,
                    () -> confirmations.post(
                            code,
                            new NavComparison.Reported(day.date(), day.nav().minus(gap), day.unitValue(), day.units()),
                            positions));
        }
    }

    void attach() {
        staff.as("operator", () -> facts.after(funds.get(METALS), ImportKind.TRADES, 0)).stream()
                .limit(3)
                .forEach(trade -> staff.as(
                        "operator",
                        () -> attachments.attach(
                                METALS,
                                new Attachments.Target(Operation.TRADE, trade.id(), null, null),
                                SourceFile.of(
                                        "отчёт брокера.txt",
                                        "Учебный отчёт брокера № " + trade.id() + ". Все сведения вымышлены."))));
    }

    private ConsentRequest ask(String number, String terms) {
        return staff.as(
                "operator",
                () -> consents.ask(
                        METALS,
                        new ConsentRequest.Ahead(ConsentRequest.Deal.CONTRACT, number, Money.of("2000000"), terms)));
    }

    private void reply(ConsentRequest request, ConsentRequest.Reply reply) {
        staff.as(DEPOSITORY, () -> consents.answer(request.fund(), request.id(), reply));
    }
}

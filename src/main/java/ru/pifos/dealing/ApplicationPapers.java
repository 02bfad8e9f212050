package ru.pifos.dealing;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.Term;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.dealing.domain.ApplicationPayee;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyHistory;
import ru.pifos.payments.Bank;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.Banks;
import ru.pifos.register.RegisterPapers;
import ru.pifos.tables.Paper;

/** An application's printed form and its reasoned refusal. Each shows the parties as they were on its day. */
@Service
@Transactional
public class ApplicationPapers {

    private final Parties parties;
    private final PartyHistory history;
    private final Offices offices;
    private final Deliveries deliveries;
    private final RegisterPapers register;
    private final Funds funds;
    private final Banks banks;

    ApplicationPapers(
            Parties parties,
            PartyHistory history,
            Offices offices,
            Deliveries deliveries,
            RegisterPapers register,
            Funds funds,
            Banks banks) {
        this.parties = parties;
        this.history = history;
        this.offices = offices;
        this.deliveries = deliveries;
        this.register = register;
        this.funds = funds;
        this.banks = banks;
    }

    public Paper form(Fund fund, ApplicationItem item) {
        Particulars form = item.particulars();
        Party applicant = party(item, item.party());
        Optional<Office> office =
                Optional.ofNullable(offices.of(fund).get(Objects.requireNonNullElse(form.office(), "")));
        Paper paper = register.headed(
                        fund,
                        new Paper(
                                "application-" + item.number(),
                                Text.of(item.kind().key() + ".title", item.number())))
                .fact(
                        "paper.accepted",
                        Stream.of(item.date(), form.time())
                                .filter(Objects::nonNull)
                                .toList())
                .fact("column.channel", item.channel())
                .fact("column.office", office.map(Office::address).orElse(null))
                .factIfAny(
                        "column.agent",
                        office.map(Office::agent)
                                .map(agent -> party(item, agent).name())
                                .orElse(null))
                .heading(Text.of("column.applicant"));
        applicant.describeOn(paper).fact("column.unit_account", item.account());
        if (form.representative() != null) {
            party(item, form.representative())
                    .describeOn(paper.heading(Text.of("column.representative")))
                    .fact("column.authority", form.authority())
                    .factIfAny("column.authority_from", form.authorityFrom())
                    .factIfAny("column.authority_until", form.authorityUntil());
        }
        if (item.beneficiary() != null) {
            party(item, item.beneficiary()).describeOn(paper.heading(Text.of("column.beneficiary")));
            List<String> chain = form.depoChain();
            IntStream.range(0, Math.max(1, chain.size()))
                    .forEach(i -> paper.fact(Text.of("paper.depoLink", i + 1), chain.isEmpty() ? null : chain.get(i)));
        }
        request(fund, item, applicant, paper.heading(Text.of("paper.request")));
        if (item.status() == ApplicationStatus.REFUSED) {
            paper.heading(Text.of("application.printRefused", item.clauses()));
        }
        return paper.words(Text.of("paper.irrevocable"))
                .fact("column.accepted_by", form.acceptedBy())
                .signatures("application.signedBy", "application.acceptedBy");
    }

    public Paper refusal(Fund fund, ApplicationItem item) {
        if (item.status() != ApplicationStatus.REFUSED) {
            throw Refusal.notFound("application.nothingToSend");
        }
        Party applicant = party(item, item.party());
        Paper paper = register.headed(
                        fund, new Paper("refusal-" + item.number(), Text.of("paper.refusal", item.number())))
                .fact("column.applicant", applicant.name())
                .fact("column.address", parties.require(item.party(), "party").address())
                .words(Text.of(
                        "paper.refusalText",
                        Text.of(item.kind().key() + ".title", item.number()),
                        item.date(),
                        item.channel()));
        Objects.requireNonNull(item.working()).steps().stream()
                .filter(step -> step.label().equals(Text.of("working.reason")))
                .forEach(step -> paper.fact(Objects.requireNonNullElse(step.source(), step.label()), step.value()));
        if (item.kind() == ApplicationKind.PURCHASE) {
            Rule<Term> term = Intake.rules(fund, item.draft()).purchase().returnWithin();
            paper.words(Text.of("paper.refusalMoney", term.value().text(), term.source()));
        }
        return paper.signatures("paper.signedByManager", "column.date");
    }

    private void request(Fund fund, ApplicationItem item, Party applicant, Paper paper) {
        Particulars form = item.particulars();
        boolean standing = item.kind() == ApplicationKind.PURCHASE
                && item.standsUnder(Intake.rules(fund, item.draft()).purchase());
        paper.words(Text.of(standing ? "paper.standingRequest" : item.kind().key() + ".request"))
                .factIfAny("column.units", item.units())
                .factIfAny("column.stated_amount", form.statedAmount())
                .factIfAny("column.qualification", form.qualification());
        deliveries
                .on(fund, item.number())
                .forEach(each -> paper.fact(
                        Text.of("paper.security", each.delivery().instrument()),
                        Text.trimmed(each.delivery().quantity())));
        if (form.targetFund() != null) {
            paper.fact(
                            "column.target_fund",
                            funds.names().stream()
                                    .filter(each -> each.code().equals(form.targetFund()))
                                    .map(Funds.Name::name)
                                    .findFirst()
                                    .orElse(form.targetFund()))
                    .factIfAny("column.target_account", form.targetAccount())
                    .factIfAny("column.target_application", form.targetApplication());
        } else {
            payee(item, applicant, paper);
        }
    }

    private void payee(ApplicationItem item, Party applicant, Paper paper) {
        BankDocument.Counterparty payee = new ApplicationPayee(item.draft(), applicant, party(item, item.investor()))
                .payee()
                .details();
        Optional<Bank> bank = banks.byBics(Stream.ofNullable(payee.bic()).toList()).values().stream()
                .findFirst();
        boolean purchase = item.kind() == ApplicationKind.PURCHASE;
        paper.fact("column.payee", payee.name())
                .fact("paper.payeeInn", payee.inn())
                .fact(purchase ? "paper.returnAccount" : "paper.payAccount", payee.account())
                .fact("column.bic", payee.bic())
                .factIfAny("column.payee_bank", bank.map(Bank::name).orElse(null))
                .factIfAny(
                        "column.correspondent_account",
                        bank.map(Bank::correspondentAccount).orElse(null));
        if (purchase) {
            paper.words(Text.of(payee.account() == null ? "paper.returnToSource" : "paper.returnToOthers"));
        }
    }

    private Party party(ApplicationItem item, String code) {
        return history.asOf(parties.require(code, "party"), item.date());
    }
}

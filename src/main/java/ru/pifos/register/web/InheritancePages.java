package ru.pifos.register.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.text;

import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.common.Text;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.FreeNumbers;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Edits;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.register.AccountNames;
import ru.pifos.register.Inheritance;
import ru.pifos.register.InheritanceEntering;
import ru.pifos.register.InheritanceWithdrawal;
import ru.pifos.register.Inheritances;
import ru.pifos.register.TransferSource;
import ru.pifos.register.TransferTakeBack;
import ru.pifos.register.UnitAccount;
import ru.pifos.register.UnitTransfers;

@Controller
@RequestMapping("/funds/{code}/inheritances")
class InheritancePages {

    private static final int HEIRS_OFFERED = 6;

    private final Funds funds;
    private final Inheritances inheritances;
    private final Edits edits;
    private final Clock clock;
    private final InheritanceEntering entering;
    private final TransferTakeBack takeBack;
    private final AccountNames names;
    private final FreeNumbers numbers;
    private final InheritanceWithdrawal withdrawal;

    InheritancePages(
            Funds funds,
            Inheritances inheritances,
            Edits edits,
            Clock clock,
            InheritanceEntering entering,
            TransferTakeBack takeBack,
            AccountNames names,
            FreeNumbers numbers,
            InheritanceWithdrawal withdrawal) {
        this.withdrawal = withdrawal;
        this.funds = funds;
        this.inheritances = inheritances;
        this.edits = edits;
        this.clock = clock;
        this.entering = entering;
        this.takeBack = takeBack;
        this.names = names;
        this.numbers = numbers;
    }

    @GetMapping
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return new Dossier(Text.of("grid.inheritances"))
                .about(Text.of("grid.inheritances.about"))
                .link("import.fromFile", "/imports?fund=" + fund.code() + "&kind=INHERITANCES")
                .link("inheritance.new", address(fund) + "/new")
                .grid(Grid.of(
                        "inheritances",
                        """
                        select i.*, (select string_agg(p.name || ' ' || h.share, ', ' order by h.id)
                                     from heir h join party p on p.code = h.party where h.inheritance_id = i.id) as heirs
                        from inheritance i where fund_id = :fund""",
                        "-date",
                        code("number").linked(address(fund) + "/{id}"),
                        date("date"),
                        code("from_account"),
                        text("heirs"),
                        badge("status", UnitTransfers.Status.values())))
                .show(model, fund);
    }

    @GetMapping("/{id:\\d+}")
    String inheritance(@PathVariable String code, @PathVariable long id, Model model) {
        Fund fund = funds.get(code);
        Inheritances.Item item = inheritances.get(fund, id);
        Inheritance terms = item.inheritance();
        Dossier page = new Dossier(terms.title())
                .status(item.status())
                .about(Text.of("inheritance.about", terms.date(), names.of(fund, terms.fromAccount()), terms.ground()))
                .grid(Grid.of(
                                "heirs",
                                "select h.id, p.name as heir, to_account, share as heir_share from heir h join party p on p.code = h.party where inheritance_id = :id",
                                "id",
                                text("heir"),
                                code("to_account"),
                                code("heir_share"))
                        .with("id", id));
        Optional.ofNullable(item.working()).ifPresent(page::working);
        if (item.isDone()) {
            page.button("reversal.button", address(fund) + "/" + id + "/reversal");
        } else {
            page.link("inheritance.correct", address(fund) + "/" + id + "/edit")
                    .button("inheritance.withdraw", address(fund) + "/" + id + "/withdrawal");
        }
        return page.show(model, fund);
    }

    @GetMapping({"/new", "/{id}/edit"})
    @PreAuthorize(Permit.OPERATOR)
    String blank(@PathVariable String code, @PathVariable Optional<Long> id, Form form, Model model) {
        Fund fund = funds.get(code);
        Optional<Inheritance> stored =
                id.map(known -> inheritances.get(fund, known).inheritance());
        stored.ifPresent(shown -> Edits.begin(form, shown));
        if (!form.isReturned()) {
            stored.ifPresent(shown -> fill(form, shown));
            form.suggest("number", numbers.next(fund, "inheritance", "number"))
                    .suggest("date", fund.usualDate(LocalDate.now(clock)));
        }
        int rows = Math.max(HEIRS_OFFERED, form.members("heirs", "party").size() + 2);
        model.addAttribute("fund", fund)
                .addAttribute("heirRows", IntStream.range(0, rows).boxed().toList())
                .addAttribute(
                        "heirKinds",
                        Stream.of(UnitAccount.Kind.values())
                                .filter(kind -> kind != UnitAccount.Kind.UNIDENTIFIED)
                                .toList());
        return "register/inheritance";
    }

    @PostMapping({"/new", "/{id}/edit"})
    @PreAuthorize(Permit.OPERATOR)
    String save(
            @PathVariable String code,
            @PathVariable Optional<Long> id,
            Form form,
            Model model,
            RedirectAttributes redirect) {
        Fund fund = funds.get(code);
        return form.attempt(() -> {
                    Inheritance given = form.require(Inheritance::read);
                    return id.map(known -> edits.apply(
                                    code,
                                    form,
                                    () -> inheritances.get(fund, known).inheritance(),
                                    () -> entering.correct(code, known, given)))
                            .orElseGet(() -> entering.add(code, given));
                })
                .map(item ->
                        Notices.done(redirect, address(fund) + "/" + item.id(), "inheritance.saved", item.status()))
                .orElseGet(() -> blank(code, id, form, model));
    }

    @PostMapping("/{id}/withdrawal")
    String withdraw(@PathVariable String code, @PathVariable long id, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                address(funds.get(code)),
                Text.of("inheritance.withdrawn"),
                () -> withdrawal.withdraw(code, id));
    }

    @PostMapping("/{id}/reversal")
    String reverse(@PathVariable String code, @PathVariable long id, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                TransferSource.INHERITANCE.page(funds.get(code), id),
                Text.of("reversal.done"),
                () -> takeBack.takeBack(code, TransferSource.INHERITANCE, id));
    }

    private static void fill(Form form, Inheritance stored) {
        form.suggest("number", stored.number())
                .suggest("date", stored.date())
                .suggest("fromAccount", stored.fromAccount())
                .suggest("ground", stored.ground());
        List<Inheritance.Heir> heirs = stored.heirs();
        for (int i = 0; i < heirs.size(); i++) {
            String prefix = "heirs[" + i + "].";
            form.suggest(prefix + "party", heirs.get(i).party())
                    .suggest(prefix + "toAccount", heirs.get(i).toAccount())
                    .suggest(prefix + "accountKind", heirs.get(i).accountKind())
                    .suggest(prefix + "share", heirs.get(i).share());
        }
    }

    private static String address(Fund fund) {
        return fund.page() + "/inheritances";
    }
}

package ru.pifos.funds.web;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.access.Actor;
import ru.pifos.funds.Amendments;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.RulesVersion;
import ru.pifos.platform.Downloads;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.rulebook.Rulebook;

@Controller
@RequestMapping("/funds/{code}/rules")
class RulesPages {

    private final Funds funds;
    private final Amendments amendments;

    RulesPages(Funds funds, Amendments amendments) {
        this.funds = funds;
        this.amendments = amendments;
    }

    /** A value, and beside it the same value in the version that it is compared with. */
    record Setting(Rulebook.Line line, Rulebook.@Nullable Line before) {

        public boolean isChanged() {
            return before != null && !before.equals(line);
        }
    }

    @GetMapping
    String show(
            @PathVariable String code,
            @RequestParam Optional<Integer> version,
            @RequestParam Optional<Integer> against,
            Model model) {
        Fund fund = funds.get(code);
        RulesVersion shown =
                version.map(number -> amendments.version(fund, number)).orElseGet(() -> fund.versionOn(fund.openDay()));
        Optional<RulesVersion> other = against.map(number -> amendments.version(fund, number));
        Map<String, Rulebook.Line> before = other.stream()
                .flatMap(found -> found.rulebook().lines().stream())
                .collect(Collectors.toMap(Rulebook.Line::key, line -> line));
        model.addAttribute("fund", fund)
                .addAttribute("shown", shown)
                .addAttribute("other", other.orElse(null))
                .addAttribute("approved", fund.versions().contains(shown));
        model.addAttribute(
                "sections",
                shown.rulebook().lines().stream()
                        .map(line -> new Setting(line, before.get(line.key())))
                        .collect(Collectors.groupingBy(
                                setting -> setting.line().section(), LinkedHashMap::new, Collectors.toList())));
        model.addAttribute(
                "pending",
                Actor.current().isStaff()
                        ? amendments.pending(fund, shown.number()).orElse(null)
                        : null);
        return "funds/rules";
    }

    @GetMapping("/{version}/file")
    ResponseEntity<byte[]> file(@PathVariable String code, @PathVariable int version) {
        return Downloads.of(
                code + "-v" + version + ".yaml",
                amendments.version(funds.get(code), version).yaml().getBytes(StandardCharsets.UTF_8));
    }

    @GetMapping("/amendment")
    @PreAuthorize(Permit.OPERATOR)
    String blank(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        form.suggest("effectiveFrom", fund.openDay())
                .suggest("yaml", fund.versions().get(fund.versions().size() - 1).yaml());
        model.addAttribute("fund", fund);
        return "funds/amendment";
    }

    @PostMapping("/amendment")
    @PreAuthorize(Permit.OPERATOR)
    String propose(@PathVariable String code, Form form, Model model, RedirectAttributes redirect) {
        Fund fund = funds.get(code);
        return form.attempt(() -> amendments.propose(code, form.require(Amendments.Amendment::read)))
                .map(proposal -> Notices.done(redirect, Amendments.page(fund, proposal.version()), "rules.proposed"))
                .orElseGet(() -> blank(code, form, model));
    }
}

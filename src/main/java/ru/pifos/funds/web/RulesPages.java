package ru.pifos.funds.web;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import ru.pifos.common.Refusal;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.RulesVersion;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.tables.SourceFile;

@Controller
@RequestMapping("/funds/{code}/rules")
class RulesPages {

    private final Funds funds;

    RulesPages(Funds funds) {
        this.funds = funds;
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
                version.map(number -> version(fund, number)).orElseGet(() -> fund.versionOn(fund.openDay()));
        Optional<RulesVersion> other = against.map(number -> version(fund, number));
        Map<String, Rulebook.Line> before = other.stream()
                .flatMap(found -> found.rulebook().lines().stream())
                .collect(Collectors.toMap(Rulebook.Line::key, line -> line));
        model.addAttribute("fund", fund).addAttribute("shown", shown).addAttribute("other", other.orElse(null));
        model.addAttribute(
                "sections",
                shown.rulebook().lines().stream()
                        .map(line -> new Setting(line, before.get(line.key())))
                        .collect(Collectors.groupingBy(
                                setting -> setting.line().section(), LinkedHashMap::new, Collectors.toList())));

        return "funds/rules";
    }

    @GetMapping("/{version}/file")
    ResponseEntity<Resource> file(@PathVariable String code, @PathVariable int version) {
        return SourceFile.of(
                        code + "-v" + version + ".yaml",
                        version(funds.get(code), version).yaml())
                .download();
    }

    private static RulesVersion version(Fund fund, int number) {
        return fund.versions().stream()
                .filter(version -> version.number() == number)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("rules.unknownVersion", number));
    }
}

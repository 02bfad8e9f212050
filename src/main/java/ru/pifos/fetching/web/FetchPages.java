package ru.pifos.fetching.web;

import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.common.Text;
import ru.pifos.fetching.FetchSettings;
import ru.pifos.fetching.Fetches;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;

@Controller
@RequestMapping("/fetch")
class FetchPages {
    private final Fetches fetches;
    private final FetchSettings settings;

    FetchPages(Fetches fetches, FetchSettings settings) {
        this.fetches = fetches;
        this.settings = settings;
    }

    @GetMapping
    String show(Form form, Model model) {
        form.suggest("from", fetches.usual().from())
                .suggest("to", fetches.usual().to());
        model.addAttribute("run", fetches.last().orElse(null))
                .addAttribute(
                        "schedule",
                        settings.daily()
                                ? Text.of("fetch.daily", settings.at().toString())
                                : Text.of("fetch.notDaily"));
        return "fetching/fetch";
    }

    @PostMapping
    @PreAuthorize(Permit.OPERATOR)
    String start(Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> fetches.start(form.require(Fetches.Period::read)))
                .map(run -> Notices.done(redirect, "/fetch", "fetch.started"))
                .orElseGet(() -> show(form, model));
    }
}

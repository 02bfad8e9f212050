package ru.pifos.administration.web;

import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.access.RestoredAccess;
import ru.pifos.administration.Administration;
import ru.pifos.administration.Admission;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;

@Controller
@RequestMapping("/access-review")
@PreAuthorize(Permit.ADMIN)
class AccessReviewPages {

    private final RestoredAccess restored;
    private final Administration administration;

    AccessReviewPages(RestoredAccess restored, Administration administration) {
        this.restored = restored;
        this.administration = administration;
    }

    @GetMapping
    String show(Form form, Model model) {
        model.addAttribute("waiting", restored.waiting());
        return "administration/review";
    }

    @PostMapping
    String admit(Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> administration.admit(form.require(Admission::read)))
                .map(left -> Notices.done(redirect, "/access-review", "restored.admitted"))
                .orElseGet(() -> show(form, model));
    }
}

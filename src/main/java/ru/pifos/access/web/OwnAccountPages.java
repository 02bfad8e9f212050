package ru.pifos.access.web;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.access.Credentials;
import ru.pifos.access.SignInSettings;
import ru.pifos.access.UserDraft;
import ru.pifos.common.Text;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;

@Controller
class OwnAccountPages {
    private final Credentials credentials;
    private final SignInSettings settings;

    OwnAccountPages(Credentials credentials, SignInSettings settings) {
        this.credentials = credentials;
        this.settings = settings;
    }

    @GetMapping("/login")
    String signIn(@RequestParam Optional<String> error, Model model) {
        model.addAttribute(
                        "failure",
                        error.filter(Set.of("password", "tries", "provider", "expired", "restored")::contains)
                                .map(cause -> Text.of("signIn." + cause))
                                .orElse(null))
                .addAttribute("provider", settings.hasProvider());
        return "access/login";
    }

    @GetMapping("/password")
    String password(Form form, Model model) {
        model.addAttribute("own", credentials.own());
        return "access/password";
    }

    @PostMapping("/password")
    String changePassword(Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> {
                    form.check(
                            Objects.equals(form.raw("password"), form.raw("again")), "again", "user.passwordsDiffer");
                    credentials.changePassword(typed(form, "current"), form.require(UserDraft::readPassword));
                    return Notices.done(redirect, "/", "user.passwordChanged");
                })
                .orElseGet(() -> password(form, model));
    }

    @GetMapping("/second-factor")
    String secondFactor(Form form, Model model) {
        Credentials.Own own = credentials.own();
        model.addAttribute("own", own)
                .addAttribute("required", settings.requireSecondFactor())
                .addAttribute(
                        "picture",
                        own.offer() == null ? null : QrCode.of(own.offer().link()));
        return "access/second-factor";
    }

    @PostMapping("/second-factor/offer")
    String offer() {
        credentials.offerSecondFactor();
        return "redirect:/second-factor";
    }

    @PostMapping("/second-factor")
    String switchSecondFactor(Form form, Model model, RedirectAttributes redirect) {
        boolean on = form.flag("on");
        return form.attempt(() -> {
                    credentials.switchSecondFactor(on, typed(form, "current"), typed(form, "code"));
                    return Notices.done(redirect, "/second-factor", on ? "factor.set" : "factor.removed");
                })
                .orElseGet(() -> secondFactor(form, model));
    }

    private static String typed(Form form, String field) {
        return Objects.requireNonNullElse(form.raw(field), "");
    }
}

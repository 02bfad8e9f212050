package ru.pifos.access.web;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.access.Actor;
import ru.pifos.access.UserDraft;
import ru.pifos.access.Users;
import ru.pifos.platform.Form;
import ru.pifos.platform.FramePart;
import ru.pifos.platform.Notices;

@Controller
class OwnAccountPages implements FramePart {

    private final Users users;

    OwnAccountPages(Users users) {
        this.users = users;
    }

    @Override
    public void addTo(Map<String, Object> model) {
        Actor.signedIn().ifPresent(actor -> model.put("me", actor));
    }

    @GetMapping("/login")
    String signIn(@RequestParam Optional<String> error, Model model) {
        model.addAttribute("failed", error.isPresent());
        return "access/login";
    }

    @GetMapping("/password")
    String password(Form form) {
        return "access/password";
    }

    @PostMapping("/password")
    String changePassword(Form form, RedirectAttributes redirect) {
        return form.attempt(() -> {
                    form.check(
                            Objects.equals(form.raw("password"), form.raw("again")), "again", "user.passwordsDiffer");
                    users.changeOwnPassword(
                            Objects.requireNonNullElse(form.raw("current"), ""), form.require(UserDraft::readPassword));
                    return Notices.done(redirect, "/", "user.passwordChanged");
                })
                .orElse("access/password");
    }
}

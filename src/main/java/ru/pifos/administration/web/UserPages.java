package ru.pifos.administration.web;

import java.util.stream.IntStream;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.access.Role;
import ru.pifos.access.SignInSettings;
import ru.pifos.access.Tokens;
import ru.pifos.access.UserDraft;
import ru.pifos.access.Users;
import ru.pifos.administration.Administration;
import ru.pifos.administration.AssignableFunds;
import ru.pifos.approvals.ChangeHeld;
import ru.pifos.common.Text;
import ru.pifos.platform.Edits;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;

@Controller
@RequestMapping("/users")
@PreAuthorize(Permit.ADMIN)
class UserPages {

    private final Users users;
    private final Tokens tokens;
    private final Administration administration;
    private final AssignableFunds funds;
    private final Edits edits;
    private final SignInSettings settings;

    UserPages(
            Users users,
            Tokens tokens,
            Administration administration,
            AssignableFunds funds,
            Edits edits,
            SignInSettings settings) {
        this.users = users;
        this.tokens = tokens;
        this.administration = administration;
        this.funds = funds;
        this.edits = edits;
        this.settings = settings;
    }

    @GetMapping("/new")
    String blank(Form form, Model model) {
        model.addAttribute("roles", Role.values())
                .addAttribute("provider", settings.hasProvider())
                .addAttribute("assignable", funds.all())
                .addAttribute("lastRow", spareRow(form));
        return "administration/user";
    }

    @PostMapping("/new")
    String create(Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> administration.create(form.require(UserDraft::read)))
                .map(user -> saved(user, redirect))
                .orElseGet(() -> blank(form, model));
    }

    @GetMapping("/edit/{username}")
    String edit(@PathVariable String username, Form form, Model model) {
        Users.User user = users.get(username);
        Edits.begin(form, user);
        form.suggest("roles", user.roles())
                .suggest("subject", user.subject())
                .suggest("funds", user.wholeFunds())
                .suggest("disabled", user.disabled());
        IntStream.range(0, user.engagements().size())
                .forEach(i -> Records.values(user.engagements().get(i))
                        .forEach((name, value) -> form.suggest("engagements[" + i + "]." + name, value)));
        return editor(user, form, model);
    }

    @PostMapping("/edit/{username}")
    String change(@PathVariable String username, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> edits.apply(
                        form,
                        () -> users.get(username),
                        () -> administration.change(form.require(fields -> UserDraft.read(username, fields)))))
                .map(user -> saved(user, redirect))
                .orElseGet(() -> editor(users.get(username), form, model));
    }

    /** It answers with the page itself, since a redirect would store the token in the session. */
    @PostMapping("/edit/{username}/tokens")
    String issue(@PathVariable String username, Form form, Model model) {
        String secret = Tokens.newSecret();
        try {
            form.attempt(() -> administration.issue(username, secret, form.require(Tokens.Term::read)))
                    .ifPresent(issued -> model.addAttribute("newToken", secret));
        } catch (ChangeHeld held) {
            model.addAttribute("newToken", secret)
                    .addAttribute("heldAs", held.request().approvalId());
        }
        return edit(username, form, model);
    }

    @PostMapping("/edit/{username}/second-factor/removal")
    String removeSecondFactor(@PathVariable String username, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                "/users/edit/{username}",
                Text.of("factor.removed"),
                () -> administration.removeSecondFactor(username));
    }

    @PostMapping("/edit/{username}/tokens/{id}/revocation")
    String revoke(@PathVariable String username, @PathVariable long id, RedirectAttributes redirect) {
        administration.revoke(username, id);
        return Notices.done(redirect, "/users/edit/{username}", "token.revoked");
    }

    private String editor(Users.User user, Form form, Model model) {
        form.suggest("days", Tokens.Term.USUAL.days());
        model.addAttribute("user", user)
                .addAttribute("here", "/users/edit/" + user.username())
                .addAttribute("tokens", tokens.of(user.username()));
        return blank(form, model);
    }

    /** The empty row for another period follows the last that has anything in it. */
    private static int spareRow(Form form) {
        return UserDraft.periodRows(form).stream()
                .mapToInt(row -> Integer.parseInt(row.replaceAll("\\D", "")) + 1)
                .max()
                .orElse(0);
    }

    private static String saved(Users.User user, RedirectAttributes redirect) {
        return Notices.done(redirect, "/users", "user.saved", user.username());
    }
}

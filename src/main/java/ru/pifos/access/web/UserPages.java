package ru.pifos.access.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.flag;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.text;

import java.util.List;
import java.util.stream.Collectors;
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
import ru.pifos.access.Credentials;
import ru.pifos.access.Engagement;
import ru.pifos.access.Role;
import ru.pifos.access.SignInSettings;
import ru.pifos.access.Tokens;
import ru.pifos.access.UserDraft;
import ru.pifos.access.Users;
import ru.pifos.common.Text;
import ru.pifos.platform.ComputedRows;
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
    private final Credentials credentials;
    private final Edits edits;
    private final SignInSettings settings;

    UserPages(Users users, Tokens tokens, Credentials credentials, Edits edits, SignInSettings settings) {
        this.users = users;
        this.tokens = tokens;
        this.credentials = credentials;
        this.edits = edits;
        this.settings = settings;
    }

    @GetMapping
    String list(Model model) {
        ComputedRows rows = new ComputedRows(
                code("username").linked("/users/edit/{username}"),
                message("roles"),
                text("funds"),
                flag("second_factor"),
                flag("service_account"),
                flag("disabled"));
        List<Users.User> all = users.all();
        for (int i = 0; i < all.size(); i++) {
            Users.User user = all.get(i);
            String funds = Stream.concat(
                            user.funds().stream(), user.engagements().stream().map(Engagement::fund))
                    .distinct()
                    .collect(Collectors.joining(", "));
            rows.add(
                    i,
                    user.username(),
                    Text.from(user.roles()),
                    funds,
                    user.secondFactor(),
                    user.serviceAccount(),
                    user.disabled());
        }
        model.addAttribute("grid", rows.grid("users", "username"));
        model.addAttribute("create", "/users/new");
        return "list";
    }

    @GetMapping("/new")
    String blank(Form form, Model model) {
        model.addAttribute("roles", Role.values())
                .addAttribute("provider", settings.hasProvider())
                .addAttribute("lastRow", form.members("engagements", "fund").size());
        return "access/user";
    }

    @PostMapping("/new")
    String create(Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> users.create(form.require(UserDraft::read)))
                .map(user -> saved(user, redirect))
                .orElseGet(() -> blank(form, model));
    }

    @GetMapping("/edit/{username}")
    String edit(@PathVariable String username, Form form, Model model) {
        Users.User user = users.get(username);
        Edits.begin(form, user);
        form.suggest("roles", user.roles())
                .suggest("subject", user.subject())
                .suggest("funds", String.join(", ", user.funds()))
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
                        () -> users.change(form.require(fields -> UserDraft.read(username, fields)))))
                .map(user -> saved(user, redirect))
                .orElseGet(() -> editor(users.get(username), form, model));
    }

    /** It answers with the page itself, since a redirect would store the token in the session. */
    @PostMapping("/edit/{username}/tokens")
    String issue(@PathVariable String username, Form form, Model model) {
        form.attempt(() -> tokens.issue(username, form.require(Tokens.Term::read)))
                .ifPresent(secret -> model.addAttribute("newToken", secret.token()));
        return edit(username, form, model);
    }

    @PostMapping("/edit/{username}/second-factor/removal")
    String removeSecondFactor(@PathVariable String username, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                "/users/edit/{username}",
                Text.of("factor.removed"),
                () -> credentials.removeSecondFactor(username));
    }

    @PostMapping("/edit/{username}/tokens/{id}/revocation")
    String revoke(@PathVariable String username, @PathVariable long id, RedirectAttributes redirect) {
        tokens.revoke(username, id);
        return Notices.done(redirect, "/users/edit/{username}", "token.revoked");
    }

    private String editor(Users.User user, Form form, Model model) {
        form.suggest("days", Tokens.Term.USUAL.days());
        model.addAttribute("user", user)
                .addAttribute("here", "/users/edit/" + user.username())
                .addAttribute("tokens", tokens.of(user.username()));
        return blank(form, model);
    }

    private static String saved(Users.User user, RedirectAttributes redirect) {
        return Notices.done(redirect, "/users", "user.saved", user.username());
    }
}

package ru.pifos.access.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.flag;
import static ru.pifos.platform.GridColumn.text;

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
import ru.pifos.access.Tokens;
import ru.pifos.access.UserDraft;
import ru.pifos.access.Users;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;

@Controller
@RequestMapping("/users")
@PreAuthorize(Permit.ADMIN)
class UserPages {

    private final Users users;
    private final Tokens tokens;

    UserPages(Users users, Tokens tokens) {
        this.users = users;
        this.tokens = tokens;
    }

    @GetMapping
    String list(Model model) {
        model.addAttribute(
                "grid",
                Grid.of(
                        "users",
                        """
                        select id, username, 'OPERATOR' = any(roles) as operator, 'CONTROLLER' = any(roles) as controller,
                               'ADMIN' = any(roles) as admin, 'DEPOSITORY' = any(roles) as depository, 'AUDITOR' = any(roles) as auditor,
                               nullif(array_to_string(funds || engagements, ', '), '') as funds, password_hash is null as service_account, disabled
                        from user_account""",
                        "username",
                        code("username").linked("/users/edit/{username}"),
                        flag("operator"),
                        flag("controller"),
                        flag("admin"),
                        flag("depository"),
                        flag("auditor"),
                        text("funds"),
                        flag("service_account"),
                        flag("disabled")));
        model.addAttribute("create", "/users/new");
        return "list";
    }

    @GetMapping("/new")
    String blank(Form form, Model model) {
        model.addAttribute("roles", Role.values())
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
        form.suggest("roles", user.roles())
                .suggest("funds", String.join(", ", user.funds()))
                .suggest("disabled", user.disabled());
        IntStream.range(0, user.engagements().size())
                .forEach(i -> Records.values(user.engagements().get(i))
                        .forEach((name, value) -> form.suggest("engagements[" + i + "]." + name, value)));
        return editor(user, form, model);
    }

    @PostMapping("/edit/{username}")
    String change(@PathVariable String username, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> users.change(form.require(fields -> UserDraft.read(username, fields))))
                .map(user -> saved(user, redirect))
                .orElseGet(() -> editor(users.get(username), form, model));
    }

    @PostMapping("/edit/{username}/tokens")
    String issue(@PathVariable String username, RedirectAttributes redirect) {
        redirect.addFlashAttribute("newToken", tokens.issue(username).token());
        return "redirect:/users/edit/{username}";
    }

    @PostMapping("/edit/{username}/tokens/{id}/revocation")
    String revoke(@PathVariable String username, @PathVariable long id, RedirectAttributes redirect) {
        tokens.revoke(username, id);
        return Notices.done(redirect, "/users/edit/{username}", "token.revoked");
    }

    private String editor(Users.User user, Form form, Model model) {
        model.addAttribute("user", user).addAttribute("tokens", tokens.of(user.username()));
        return blank(form, model);
    }

    private static String saved(Users.User user, RedirectAttributes redirect) {
        return Notices.done(redirect, "/users", "user.saved", user.username());
    }
}

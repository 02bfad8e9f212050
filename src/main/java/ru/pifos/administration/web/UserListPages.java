package ru.pifos.administration.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.flag;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.text;

import java.util.List;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import ru.pifos.access.CodeSecrets;
import ru.pifos.access.RestoredAccess;
import ru.pifos.access.Users;
import ru.pifos.administration.Administrators;
import ru.pifos.approvals.Approvals;
import ru.pifos.common.Text;
import ru.pifos.platform.ComputedRows;
import ru.pifos.platform.Permit;

@Controller
@PreAuthorize(Permit.ADMIN)
class UserListPages {

    private final Users users;
    private final Administrators administrators;
    private final RestoredAccess restored;
    private final Approvals approvals;
    private final CodeSecrets secrets;

    UserListPages(
            Users users,
            Administrators administrators,
            RestoredAccess restored,
            Approvals approvals,
            CodeSecrets secrets) {
        this.users = users;
        this.administrators = administrators;
        this.restored = restored;
        this.approvals = approvals;
        this.secrets = secrets;
    }

    @GetMapping("/users")
    String list(Model model) {
        ComputedRows rows = new ComputedRows(
                code("username").linked("/users/edit/{username}"),
                message("roles"),
                text("whole_funds"),
                message("engagements"),
                flag("second_factor"),
                flag("service_account"),
                flag("disabled"));
        List<Users.User> all = users.all();
        for (int i = 0; i < all.size(); i++) {
            Users.User user = all.get(i);
            rows.add(
                    i,
                    user.username(),
                    Text.from(user.roles()),
                    String.join(", ", user.wholeFunds()),
                    user.engagements().isEmpty() ? null : Text.from(Users.shown(user.engagements())),
                    user.secondFactor(),
                    user.serviceAccount(),
                    user.disabled());
        }
        model.addAttribute("grid", rows.grid("users", "username"))
                .addAttribute("standing", administrators.standing())
                .addAttribute("waiting", restored.waiting())
                .addAttribute(
                        "requests",
                        approvals.pending().stream()
                                .filter(approvals::isApprover)
                                .toList())
                .addAttribute(
                        "plainSecrets", all.stream().anyMatch(Users.User::secondFactor) && !secrets.areEncrypted());
        return "administration/users";
    }
}

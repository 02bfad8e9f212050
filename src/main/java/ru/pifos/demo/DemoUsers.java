package ru.pifos.demo;

import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import ru.pifos.access.Actor;
import ru.pifos.access.Credentials;
import ru.pifos.access.Engagement;
import ru.pifos.access.Role;
import ru.pifos.access.UserDraft;
import ru.pifos.access.Users;
import ru.pifos.common.Secrets;
import ru.pifos.demo.domain.DemoFund;
import ru.pifos.platform.FirstStart;

/** Adds the demo's users. The auditor is engaged for half a year of two funds. */
@Component
@ConditionalOnDemo
@Order(10)
class DemoUsers implements FirstStart {
    private final Users users;
    private final Credentials credentials;
    private final DemoStaff staff;
    private final Clock clock;

    DemoUsers(Users users, Credentials credentials, DemoStaff staff, Clock clock) {
        this.users = users;
        this.credentials = credentials;
        this.staff = staff;
        this.clock = clock;
    }

    @Override
    public List<String> prepare() {
        LocalDate auditedThrough = LocalDate.now(clock).minusDays(5);
        Set<String> assigned = Stream.concat(DemoFund.ALL.stream().map(DemoFund::code), Stream.of("demo-ending"))
                .collect(Collectors.toSet());
        List<Engagement> engagements = Stream.of("demo-metals", "demo-warehouses")
                .map(code -> new Engagement(code, auditedThrough.minusMonths(6).withDayOfMonth(1), auditedThrough))
                .toList();
        for (DemoLogins.Login login : DemoLogins.ALL) {
            String first = Secrets.generate(10);
            UserDraft draft = new UserDraft(
                    login.username(),
                    first,
                    Set.copyOf(login.roles()),
                    login.roles().contains(Role.DEPOSITORY) ? assigned : Set.of(),
                    login.roles().contains(Role.AUDITOR) ? engagements : List.of(),
                    null,
                    false);
            Actor.installing()
                    .perform(() ->
                            users.actor(login.username()).isPresent() ? users.change(draft) : users.create(draft));
            staff.as(login.username(), () -> {
                credentials.changePassword(first, DemoLogins.PASSWORD);
                return login;
            });
        }
        return List.of();
    }
}

package ru.pifos.demo;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;
import ru.pifos.access.Role;
import ru.pifos.platform.FramePart;
import ru.pifos.platform.StartupNotice;

/** The demo's users. They exist, and are shown, only in the demo. */
@Component
@ConditionalOnDemo
class DemoLogins implements StartupNotice, FramePart {

    static final String PASSWORD = "pifos-demo";

    record Login(String username, List<Role> roles) {}

    static final List<Login> ALL = List.of(
            new Login("operator", List.of(Role.OPERATOR)),
            new Login("controller", List.of(Role.CONTROLLER)),
            new Login("senior", List.of(Role.OPERATOR, Role.CONTROLLER)),
            new Login("depository", List.of(Role.DEPOSITORY)),
            new Login("auditor", List.of(Role.AUDITOR)),
            new Login("admin", List.of(Role.ADMIN)));

    @Override
    public List<String> lines() {
        return List.of(
                "This is the demo: every fund, party and figure in it is invented.",
                "Logins: " + ALL.stream().map(Login::username).collect(Collectors.joining(", ")),
                "Password: " + PASSWORD);
    }

    @Override
    public void addTo(Map<String, Object> model) {
        model.put("demoLogins", ALL);
        model.put("demoPassword", PASSWORD);
    }
}

package ru.pifos.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import ru.pifos.simulation.Office.Step;
import ru.pifos.support.Api;
import tools.jackson.databind.JsonNode;

/** A simulation's users. Now and then they send a request twice under its key, or a file twice without it, as clients and clerks do. */
final class Staff {
    enum Role {
        OPERATOR,
        CONTROLLER,
        DEPOSITORY
    }

    private final Office office;
    private final String fund;
    private final Random random;
    private final Map<Role, String> tokens = new EnumMap<>(Role.class);
    private int writes;

    Staff(Office office, String fund, long seed) {
        this.office = office;
        this.fund = fund;
        this.random = new Random(seed);
        Api admin = admin();
        for (Role role : Role.values()) {
            admin.post("/users", Map.of("username", fund + role, "roles", List.of(role)))
                    .ok();
            tokens.put(
                    role,
                    Api.row(admin.post("/users/" + fund + role + "/tokens").ok(), "token"));
        }
    }

    /** Once the fund exists. */
    void assignDepository() {
        admin().send(
                        "PUT",
                        "/users/" + fund + Role.DEPOSITORY,
                        Map.of("roles", List.of(Role.DEPOSITORY), "funds", List.of(fund)))
                .ok();
    }

    private Api admin() {
        return new Api(office.url(), office.adminToken(), Map.of());
    }

    Api reader() {
        return as(Role.OPERATOR, null);
    }

    JsonNode post(Role role, String path, Object body) {
        return write(Step.OTHER, role, api -> api.post(path, body)).ok();
    }

    void approve(JsonNode request) {
        Api.Reply reply = write(Step.DECISION, Role.CONTROLLER, api -> api.post("/approvals/" + request));
        done(reply, "NOT_PENDING");
    }

    /** One that was cut off after it was done, and sent again with no key, is refused as done already. */
    static void done(Api.Reply reply, String already) {
        if (reply.status() == 409 && !reply.keyed()) {
            reply.refused(409, already);
        } else {
            reply.ok();
        }
    }

    void load(String path, String header, List<String> rows) {
        if (!rows.isEmpty()) {
            load(path, (header + "\n" + String.join("\n", rows) + "\n").getBytes(StandardCharsets.UTF_8));
        }
    }

    void load(String path, byte[] file) {
        write(Step.IMPORT, Role.OPERATOR, api -> api.upload(path, file)).ok();
        if (random.nextInt(8) == 0) {
            assertThat(reader().upload(path, file).counts().subList(0, 2))
                    .as("rows added and changed by a second " + path)
                    .containsOnly(0);
        }
    }

    Api.Reply write(Step step, Role role, Function<Api, Api.Reply> request) {
        String key = fund + "-" + ++writes;
        Api.Reply reply = office.write(step, fund, key, given -> request.apply(as(role, given)));
        if (random.nextInt(8) == 0 && reply.keyed()) {
            assertThat(request.apply(as(role, key)).text())
                    .as("the reply to a retry")
                    .isEqualTo(reply.text());
        }
        return reply;
    }

    private Api as(Role role, String key) {
        return new Api(office.url(), tokens.get(role), key == null ? Map.of() : Map.of("Idempotency-Key", key));
    }
}

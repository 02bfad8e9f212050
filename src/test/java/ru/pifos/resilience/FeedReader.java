package ru.pifos.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import ru.pifos.support.Api;
import tools.jackson.databind.JsonNode;

/** A depository's program. It keeps its cursor and what it has read, and takes no failure but a 503. */
final class FeedReader {
    final List<JsonNode> events = new ArrayList<>();
    long cursor;

    private final Balancer pifos;
    private final String token;

    FeedReader(Balancer pifos, String fund) {
        this.pifos = pifos;
        Api admin = pifos.as(pifos.adminToken());
        admin.post("/users", Map.of("username", "feed", "roles", List.of("DEPOSITORY"), "funds", List.of(fund)))
                .ok();
        token = Api.row(admin.post("/users/feed/tokens").ok(), "token");
    }

    Api.Reply ask() {
        return pifos.as(token).get("/depository/feed?after=" + cursor);
    }

    /** Reads until there is no more, or until the database is away. */
    void catchUp() {
        for (long before = -1; before != cursor; ) {
            before = cursor;
            Api.Reply reply = ask();
            if (reply.status() != 503) {
                reply.ok().get("items").forEach(events::add);
                cursor = reply.json().get("cursor").asLong();
            }
        }
    }

    void rewindTo(long kept) {
        events.removeIf(event -> event.get("id").asLong() > kept);
        cursor = kept;
    }

    /** What it has read is what a new reader gets, and has one seal for each approved day. */
    void assertWhole() {
        catchUp();
        assertThat(events).isEqualTo(pifos.as(token).items("/depository/feed"));
        assertThat(events.stream()
                        .filter(event -> Api.row(event, "type").equals("SEAL"))
                        .map(event -> Api.row(event, "data/date")))
                .isNotEmpty()
                .containsExactlyElementsOf(pifos.jdbc()
                        .sql("select date::text from fund_day where seal is not null order by date")
                        .query(String.class)
                        .list());
    }
}

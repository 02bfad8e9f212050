package ru.pifos.resilience;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.simulation.Office;
import ru.pifos.support.Api;
import ru.pifos.support.Node;

/** A site's nodes behind one address: each request goes to the next of them, so a retry may reach another node than its first try did. */
final class Balancer implements Office {
    private final AtomicInteger turn = new AtomicInteger();
    private volatile Site site;
    private volatile List<Node> nodes;
    private Approval nextApproval;

    /** Gets a day's approval done in a test's own way. The request is made with the key that it is given. */
    interface Approval {
        Api.Reply write(String key, Function<String, Api.Reply> request);
    }

    Balancer(Site site, Node... nodes) {
        pointTo(site, nodes);
    }

    void pointTo(Site other, Node... its) {
        site = other;
        nodes = List.of(its);
    }

    void atNextApproval(Approval approval) {
        nextApproval = approval;
    }

    Api as(String token) {
        return new Api(url(), token, Map.of());
    }

    @Override
    public Api.Reply write(Step step, String fund, String key, Function<String, Api.Reply> request) {
        if (step != Step.APPROVAL || nextApproval == null) {
            return site.write(step, fund, key, request);
        }
        Approval approval = nextApproval;
        nextApproval = null;
        return approval.write(key, request);
    }

    @Override
    public String url() {
        List<Node> now = nodes;
        return now.get(turn.getAndIncrement() % now.size()).url();
    }

    @Override
    public String adminToken() {
        return site.adminToken();
    }

    @Override
    public JdbcClient jdbc() {
        return site.jdbc();
    }
}

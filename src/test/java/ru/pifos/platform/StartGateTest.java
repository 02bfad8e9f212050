package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

class StartGateTest {

    private final StartGate gate = new StartGate();
    private final List<String> served = new CopyOnWriteArrayList<>();

    @Test
    void theSignInPageWaitsOnlyWhileABeanIsBuilt() throws InterruptedException {
        gate.admitSignIn(Duration.ZERO);

        gate.inTurn(() -> {
            askAndSeeItWait("GET", "/login");
            assertThat(served).isEmpty();
        });

        await().until(() -> served.equals(List.of("GET /login")));
    }

    @Test
    void anyOtherRequestWaitsUntilAllAreBuilt() throws InterruptedException {
        gate.admitSignIn(Duration.ZERO);
        askAndSeeItWait("POST", "/login");
        askAndSeeItWait("GET", "/funds");
        gate.inTurn(() -> assertThat(served).isEmpty());

        gate.open();

        await().untilAsserted(() -> assertThat(served).containsExactlyInAnyOrder("POST /login", "GET /funds"));
    }

    private void askAndSeeItWait(String method, String path) {
        Thread visitor = new Thread(new FutureTask<>(() -> {
            gate.doFilter(
                    new MockHttpServletRequest(method, path),
                    new MockHttpServletResponse(),
                    (request, response) -> served.add(method + " " + path));
            return path;
        }));
        visitor.start();
        await().until(() -> visitor.getState() == Thread.State.WAITING);
    }
}

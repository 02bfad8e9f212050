package ru.pifos.platform.api;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import ru.pifos.platform.SpooledResponse;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;

class LargeReplyTest {
    private static final int SIZE = (4 << 20) + 1;

    private final String key = TestFund.unique("large");
    private final AtomicInteger done = new AtomicInteger();

    @Test
    void aWriteWhoseReplyIsTooLargeToKeepIsStillDoneOnce() throws ServletException, IOException {
        assertThat(post().getContentAsByteArray()).hasSize(SIZE);

        MockHttpServletResponse retry = post();
        assertThat(retry.getStatus()).isEqualTo(409);
        assertThat(retry.getContentAsString()).contains("ALREADY_DONE");
        assertThat(done).hasValue(1);
    }

    private MockHttpServletResponse post() throws ServletException, IOException {
        MockHttpServletRequest request = new MockHttpServletRequest("POST", "/api/v1/large");
        request.setUserPrincipal(() -> "test-operator");
        request.addHeader("Authorization", "Bearer any");
        request.addHeader(IdempotencyFilter.HEADER, key);
        MockHttpServletResponse client = new MockHttpServletResponse();
        try (SpooledResponse reply = new SpooledResponse(client)) {
            Pifos.bean(IdempotencyFilter.class).doFilter(request, reply, (asked, answer) -> {
                done.incrementAndGet();
                answer.getOutputStream().write(new byte[SIZE]);
            });
            reply.send();
        }
        return client;
    }
}

package ru.pifos.simulation;

import java.util.function.Function;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.support.Api;

/** Where a simulation works: an installation, and the way that its writes get there. */
public interface Office {
    /** The kinds of write that a crash is aimed at. Dealing is what an approval or a calculation does. */
    enum Step {
        IMPORT,
        CALCULATION,
        APPROVAL,
        /** The approval of a batch, a split or a restatement. */
        DECISION,
        EXPORT,
        OTHER
    }

    /** The address of a node that answers. */
    String url();

    String adminToken();

    JdbcClient jdbc();

    /** Gets a write done, however many tries it takes. The request is made with a key, or with none if it is given null. */
    default Api.Reply write(Step step, String fund, String key, Function<String, Api.Reply> request) {
        return request.apply(key);
    }
}

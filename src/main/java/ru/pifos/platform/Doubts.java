package ru.pifos.platform;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import ru.pifos.common.Hashes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;

/**
 * Questions about input that is possible but most likely a slip. Such input is refused until the request confirms it: a program with
 * {@code ?confirm=true}, and a form by sending back the marks of the very questions that it has shown.
 */
public final class Doubts {
    public static final String CODE = "NEEDS_CONFIRMATION";
    static final String PARAMETER = "confirm";

    private static final ThreadLocal<Boolean> ANSWERED = ThreadLocal.withInitial(() -> false);

    private Doubts() {}

    /** Refuses, unless there is no question or the request has confirmed each. */
    public static void raise(List<Reason> questions) {
        if (questions.isEmpty() || ANSWERED.get()) {
            return;
        }
        Set<String> confirmed = RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes request
                ? marksIn(request.getRequest().getParameter(PARAMETER))
                : Set.of();
        if (!confirmed.contains("true")
                && !confirmed.containsAll(questions.stream().map(Doubts::mark).toList())) {
            throw new Refusal(Refusal.Kind.CONFLICT, CODE, questions);
        }
    }

    /** Does work whose questions have been answered already, such as a change that a second person has approved. */
    public static <T> T answered(Supplier<T> work) {
        boolean before = ANSWERED.get();
        ANSWERED.set(true);
        try {
            return work.get();
        } finally {
            ANSWERED.set(before);
        }
    }

    /** The value that confirms these questions, and those that a form had confirmed before. */
    static String confirmation(@Nullable String earlier, List<Reason> questions) {
        return Stream.concat(marksIn(earlier).stream(), questions.stream().map(Doubts::mark))
                .distinct()
                .collect(Collectors.joining(" "));
    }

    private static Set<String> marksIn(@Nullable String confirmation) {
        return confirmation == null ? Set.of() : Set.copyOf(List.of(confirmation.split(" ")));
    }

    private static String mark(Reason question) {
        return Hashes.of(StoredJson.write(question.text())).substring(0, 8);
    }
}

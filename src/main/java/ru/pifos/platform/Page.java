package ru.pifos.platform;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.util.UriComponents;
import org.springframework.web.util.UriUtils;

/** One page of an API list. {@code next} is the address of the following page, or null on the last. */
public record Page<T>(List<T> items, @Nullable String next) {

    public static final int SIZE = 500;

    /** What a query asks for: one row more than a page tells whether another page follows. */
    public static final Limit FETCH = Limit.of(SIZE + 1);

    /** A list that is short by nature. */
    public static <T> Page<T> whole(List<T> items) {
        return new Page<>(items, null);
    }

    /** The cursor is the last item's key, which the next request gives back as {@code after}. */
    public static <T> Page<T> of(List<T> fetched, Function<T, Object> cursor) {
        if (fetched.size() <= SIZE) {
            return whole(fetched);
        }
        String after = UriUtils.encode(cursor.apply(fetched.get(SIZE - 1)).toString(), StandardCharsets.UTF_8);
        UriComponents next = ServletUriComponentsBuilder.fromCurrentRequest()
                .replaceQueryParam("after", after)
                .build();
        return new Page<>(fetched.subList(0, SIZE), next.getPath() + "?" + next.getQuery());
    }
}

package ru.pifos.tables;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.platform.FundOfWrite;

/** Has the preview, loading and undoing of a kept file wait with the other writes of the file's fund. */
@Component
class FundOfUpload implements FundOfWrite {

    private static final Pattern ADDRESS = Pattern.compile("/(?:imports|api/v1/uploads)/(\\d{1,18})(?:/.*)?");

    private final JdbcClient jdbc;

    FundOfUpload(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** The page also names a fund for a file of the whole company, as the way back. */
    @Override
    public Optional<String> of(HttpServletRequest request) {
        Matcher address = ADDRESS.matcher(request.getServletPath());
        if (!address.matches()) {
            return Optional.empty();
        }
        return jdbc.sql("select kind, fund from uploaded_file where id = ?")
                .param(Long.parseLong(address.group(1)))
                .query((row, number) -> fund(
                        chosen(request, "kind").orElse(row.getString("kind")),
                        chosen(request, "fund").orElse(row.getString("fund"))))
                .optional()
                .flatMap(fund -> fund);
    }

    private static Optional<String> fund(@Nullable String kind, @Nullable String fund) {
        return Optional.ofNullable(fund)
                .filter(code -> Stream.of(ImportKind.values())
                        .anyMatch(each -> each.name().equals(kind) && each.isForFund()));
    }

    private static Optional<String> chosen(HttpServletRequest request, String name) {
        return Optional.ofNullable(request.getParameter(name)).filter(value -> !value.isBlank());
    }
}

package ru.pifos.approvals;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.platform.FundOfWrite;

/** Has a decision on a request wait with the other writes of the request's fund. */
@Component
class FundOfApproval implements FundOfWrite {

    private static final Pattern ADDRESS = Pattern.compile("(?:/api/v1)?/approvals/(\\d{1,18})(?:/.*)?");

    private final JdbcClient jdbc;

    FundOfApproval(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @Override
    public Optional<String> of(HttpServletRequest request) {
        Matcher address = ADDRESS.matcher(request.getServletPath());
        return address.matches()
                ? jdbc.sql("select fund from approval where id = ? and fund <> ?")
                        .params(Long.parseLong(address.group(1)), Approvals.COMPANY)
                        .query(String.class)
                        .optional()
                : Optional.empty();
    }
}

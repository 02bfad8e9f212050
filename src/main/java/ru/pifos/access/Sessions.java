package ru.pifos.access;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.session.web.http.CookieHttpSessionIdResolver;
import org.springframework.session.web.http.HttpSessionIdResolver;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Browser sessions, which Spring Session keeps in the database. Their cookie is HttpOnly and SameSite, and secure whenever the request is. */
@Component
class Sessions implements HttpSessionIdResolver {
    private final HttpSessionIdResolver cookie = new CookieHttpSessionIdResolver();
    private final JdbcClient jdbc;

    Sessions(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** All of a user's but the one that is asking. */
    void endOthers(String username) {
        HttpSession own = RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                ? current.getRequest().getSession(false)
                : null;
        jdbc.sql("delete from spring_session where principal_name = ? and session_id <> ?")
                .params(username, own == null ? "" : own.getId())
                .update();
    }

    @Override
    public List<String> resolveSessionIds(HttpServletRequest request) {
        return request.getRequestURI().matches("/(assets|webjars|api|actuator)/.*")
                ? List.of()
                : cookie.resolveSessionIds(request).stream()
                        .filter(id -> id.matches("[\\w-]{36}"))
                        .toList();
    }

    @Override
    public void setSessionId(HttpServletRequest request, HttpServletResponse response, String id) {
        cookie.setSessionId(request, response, id);
    }

    @Override
    public void expireSession(HttpServletRequest request, HttpServletResponse response) {
        cookie.expireSession(request, response);
    }
}

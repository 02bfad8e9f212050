package ru.pifos.access;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.springframework.session.web.http.CookieHttpSessionIdResolver;
import org.springframework.session.web.http.HttpSessionIdResolver;
import org.springframework.stereotype.Component;

/** It is HttpOnly and SameSite, and secure whenever the request is. What needs no session never looks one up. */
@Component
class SessionCookie implements HttpSessionIdResolver {
    private final HttpSessionIdResolver cookie = new CookieHttpSessionIdResolver();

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

package ru.pifos.access;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;
import ru.pifos.platform.Problems;

/** Finds the {@link Actor} behind a token or a session anew for each request, so a change of rights holds at once. */
final class IdentityFilter extends OncePerRequestFilter {

    private static final String BEARER = "Bearer ";

    private final Users users;
    private final Tokens tokens;

    IdentityFilter(Users users, Tokens tokens) {
        this.users = users;
        this.tokens = tokens;
    }

    static boolean hasToken(HttpServletRequest request) {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        return header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length());
    }

    @Override
    protected boolean shouldNotFilterErrorDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Optional<Actor> actor;
        if (Problems.isApi(request) && hasToken(request)) {
            actor = tokens.bearer(request.getHeader(HttpHeaders.AUTHORIZATION)
                    .substring(BEARER.length())
                    .strip());
        } else {
            actor = Optional.ofNullable(SecurityContextHolder.getContext().getAuthentication())
                    .flatMap(session -> users.actor(session.getName()));
        }
        SecurityContextHolder.setContext(
                actor.map(Actor::context).orElseGet(SecurityContextHolder::createEmptyContext));
        chain.doFilter(request, response);
    }
}

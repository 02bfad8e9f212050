package ru.pifos.access;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.client.authentication.OAuth2AuthenticationToken;
import org.springframework.web.filter.OncePerRequestFilter;
import ru.pifos.access.domain.UserAccount;
import ru.pifos.access.domain.UserAccountRepository;
import ru.pifos.platform.Problems;

/** Finds the {@link Actor} behind a token or a session anew for each request, so a change of rights holds at once. */
final class IdentityFilter extends OncePerRequestFilter {
    private static final String BEARER = "Bearer ";

    private final UserAccountRepository accounts;
    private final Tokens tokens;
    private final SignInSettings settings;

    IdentityFilter(UserAccountRepository accounts, Tokens tokens, SignInSettings settings) {
        this.accounts = accounts;
        this.tokens = tokens;
        this.settings = settings;
    }

    /** The probes need no user, and so no database, even if they bring a token. */
    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return request.getRequestURI().startsWith("/actuator/health");
    }

    @Override
    protected boolean shouldNotFilterErrorDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String header = Objects.requireNonNullElse(request.getHeader(HttpHeaders.AUTHORIZATION), "");
        Optional<Actor> actor;
        if (Problems.isApi(request) && header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            actor = tokens.bearer(header.substring(BEARER.length()).strip());
        } else {
            Authentication session = SecurityContextHolder.getContext().getAuthentication();
            Optional<UserAccount> account = session == null || hasRunOut(request)
                    ? Optional.empty()
                    : accounts.findByUsernameIgnoreCase(session.getName()).filter(UserAccount::mayAct);
            Optional<String> first = account.filter(found -> !(session instanceof OAuth2AuthenticationToken))
                    .flatMap(this::owedStep);
            if (first.filter(page -> !request.getRequestURI().matches("/error|" + page + "(/.*)?"))
                    .isPresent()) {
                response.sendRedirect(first.get());
                return;
            }
            actor = account.map(UserAccount::actor);
        }
        SecurityContextHolder.setContext(
                actor.map(Actor::context).orElseGet(SecurityContextHolder::createEmptyContext));
        chain.doFilter(request, response);
    }

    /** The one page that a user may open until they have done what it asks. */
    private Optional<String> owedStep(UserAccount account) {
        if (account.mustChangePassword()) {
            return Optional.of("/password");
        }
        return settings.requireSecondFactor() && !account.hasSecondFactor()
                ? Optional.of("/second-factor")
                : Optional.empty();
    }

    private boolean hasRunOut(HttpServletRequest request) {
        HttpSession session = request.getSession(false);
        if (session == null
                || session.getLastAccessedTime() - session.getCreationTime()
                        < settings.longestSession().toMillis()) {
            return false;
        }
        session.invalidate();
        return true;
    }
}

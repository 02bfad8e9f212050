package ru.pifos.access;

import java.io.Serializable;
import java.security.Principal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;

/**
 * Whoever a request acts for.
 *
 * @param funds the codes of the funds assigned to a depository or an auditor; staff see every fund
 * @param engagements the only periods that an auditor sees of their funds
 * @param issuer who issued the token, if the request came with one
 */
public record Actor(
        String username,
        Set<Role> roles,
        Set<String> funds,
        List<Engagement> engagements,
        @Nullable String issuer) implements Principal, Serializable {

    /** The name under which the program itself works. */
    static final String PIFOS = "pifos";

    public Actor(String username, Set<Role> roles, Set<String> funds) {
        this(username, roles, funds, List.of(), null);
    }

    Actor byTokenOf(String administrator) {
        return new Actor(username, roles, funds, engagements, administrator);
    }

    public static Optional<Actor> signedIn() {
        Authentication authentication = SecurityContextHolder.getContext().getAuthentication();
        return authentication != null && authentication.getPrincipal() instanceof Actor actor
                ? Optional.of(actor)
                : Optional.empty();
    }

    public static Actor current() {
        return signedIn().orElseThrow(() -> new AccessDeniedException("Nobody is signed in"));
    }

    @Override
    public String getName() {
        return username;
    }

    public boolean isAdmin() {
        return roles.contains(Role.ADMIN);
    }

    public boolean isOperator() {
        return roles.contains(Role.OPERATOR);
    }

    public boolean isController() {
        return roles.contains(Role.CONTROLLER);
    }

    public boolean isStaff() {
        return isOperator() || isController();
    }

    public boolean isReader() {
        return isStaff() || roles.contains(Role.DEPOSITORY) || roles.contains(Role.AUDITOR);
    }

    public boolean isDepository() {
        return roles.contains(Role.DEPOSITORY);
    }

    /** Whether it sees all of a fund, whatever the day. */
    public boolean sees(String fund) {
        return isStaff()
                || (isReader() && funds.contains(fund) && engagementsIn(fund).isEmpty());
    }

    public boolean sees(String fund, LocalDate from, LocalDate through) {
        return sees(fund) || engagementsIn(fund).stream().anyMatch(each -> each.covers(from, through));
    }

    /** Whether it sees any of a fund. */
    public boolean isAssigned(String fund) {
        return sees(fund) || !engagementsIn(fund).isEmpty();
    }

    public List<Engagement> engagementsIn(String fund) {
        return engagements.stream().filter(each -> each.fund().equals(fund)).toList();
    }

    /** Does work in this actor's name, with its permissions and no others. */
    public <T> T perform(Supplier<T> work) {
        SecurityContext before = SecurityContextHolder.getContext();
        SecurityContextHolder.setContext(context());
        try {
            return work.get();
        } finally {
            SecurityContextHolder.setContext(before);
        }
    }

    public SecurityContext context() {
        SecurityContext context = SecurityContextHolder.createEmptyContext();
        UsernamePasswordAuthenticationToken authentication = UsernamePasswordAuthenticationToken.authenticated(
                this,
                null,
                roles.stream()
                        .map(role -> new SimpleGrantedAuthority("ROLE_" + role))
                        .toList());
        // The audit trail, which knows no actor, reads it here.
        authentication.setDetails(issuer);
        context.setAuthentication(authentication);
        return context;
    }

    /** Pifos itself, when it reads one fund for nobody in particular. */
    public static Actor reading(String fund) {
        return new Actor(PIFOS, Set.of(Role.AUDITOR), Set.of(fund));
    }

    /** Pifos itself, when it makes a new database's users. */
    public static Actor installing() {
        return new Actor(PIFOS, Set.of(Role.ADMIN), Set.of());
    }

    /** Pifos itself, when a job does an operator's work in this name. */
    public static Actor operating(String username) {
        return new Actor(username, Set.of(Role.OPERATOR), Set.of());
    }
}

package ru.pifos.administration;

import jakarta.persistence.EntityManager;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.access.Persons;
import ru.pifos.access.Role;
import ru.pifos.access.Tokens;
import ru.pifos.access.Users;
import ru.pifos.platform.Permit;

/** Whether the company has a second administrator, and what one alone may still hold. */
@Service
@Transactional
@PreAuthorize(Permit.ADMIN)
public class Administrators {
    private static final Set<Role> APPROVING = Set.of(Role.ADMIN, Role.CONTROLLER, Role.DEPOSITORY);

    private final Persons persons;
    private final Users users;
    private final Tokens tokens;
    private final JdbcClient jdbc;
    private final EntityManager entities;

    Administrators(Persons persons, Users users, Tokens tokens, JdbcClient jdbc, EntityManager entities) {
        this.persons = persons;
        this.users = users;
        this.tokens = tokens;
        this.jdbc = jdbc;
        this.entities = entities;
    }

    /**
     * How things stand.
     *
     * @param all the administrators who have any way in
     * @param independent the administrators who can approve each other's requests: none, or at least two
     * @param unapproved the working tokens of approvers that one administrator issued alone
     */
    public record Standing(List<String> all, List<String> independent, List<HeldToken> unapproved) {}

    public record HeldToken(String username, Tokens.Issued token) {}

    public Standing standing() {
        return new Standing(
                persons.administrators(),
                List.copyOf(persons.independentAdministrators()),
                users.all().stream()
                        .filter(user -> !user.disabled() && approves(user.roles()))
                        .flatMap(user -> tokens.good(user.username()).stream()
                                .filter(token -> !token.approved()
                                        && persons.behind(user.username(), token.issuedBy())
                                                        .size()
                                                > 1)
                                .map(token -> new HeldToken(user.username(), token)))
                        .toList());
    }

    /** Whether any of these roles is some request's second person. */
    static boolean approves(Collection<Role> roles) {
        return !Collections.disjoint(roles, APPROVING);
    }

    /** Changes of access take turns, so that two administrators cannot each act on a count that the other is changing. */
    void lock() {
        jdbc.sql("select pg_advisory_xact_lock(hashtextextended('access', 0))")
                .query()
                .listOfRows();
    }

    /** A held change is made with the roles that its author had when they asked. */
    boolean includeAsker() {
        return users.actor(Actor.current().username()).filter(Actor::isAdmin).isPresent();
    }

    boolean areTwo() {
        entities.flush();
        return persons.administrators().size() > 1;
    }

    /** Whether there is one who can approve another's request. */
    boolean areIndependent() {
        entities.flush();
        return !persons.independentAdministrators().isEmpty();
    }
}

package ru.pifos.administration.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.access.Tokens;
import ru.pifos.access.UserDraft;
import ru.pifos.access.Users;
import ru.pifos.administration.Administration;
import ru.pifos.approvals.ChangeHeld;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.platform.Edits;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/users")
@PreAuthorize(Permit.ADMIN)
@Tag(name = "Users")
class UsersApi {

    private final Users users;
    private final Tokens tokens;
    private final Vocabulary vocabulary;
    private final Administration administration;
    private final Edits edits;

    UsersApi(Users users, Tokens tokens, Vocabulary vocabulary, Administration administration, Edits edits) {
        this.users = users;
        this.tokens = tokens;
        this.vocabulary = vocabulary;
        this.administration = administration;
        this.edits = edits;
    }

    @Operation(summary = "All users")
    @GetMapping
    Page<Users.User> list() {
        return Page.whole(users.all());
    }

    @Operation(summary = "Add a user; with no password, a service account")
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    Users.User create(@RequestBody @Schema(implementation = UserDraft.class) JsonNode body) {
        return administration.create(new JsonFields(vocabulary, body).require(UserDraft::read));
    }

    @Operation(summary = "Replace a user's roles and funds, disable the user, or set a password")
    @PutMapping("/{username}")
    Users.User change(
            @PathVariable String username,
            @RequestBody @Schema(implementation = UserDraft.class) JsonNode body,
            @RequestHeader(name = HttpHeaders.IF_MATCH, required = false) @Nullable String seen) {
        return edits.apply(
                seen,
                () -> users.get(username),
                () -> administration.change(new JsonFields(vocabulary, body)
                        .ignoring(Users.User.class)
                        .require(fields -> UserDraft.read(username, fields))));
    }

    @Operation(summary = "A user")
    @GetMapping("/{username}")
    ResponseEntity<Users.User> get(@PathVariable String username) {
        Users.User user = users.get(username);
        return Edits.tagged(user, user);
    }

    @Operation(summary = "Turn off the second factor of a user who has lost it")
    @DeleteMapping("/{username}/second-factor")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void removeSecondFactor(@PathVariable String username) {
        administration.removeSecondFactor(username);
    }

    @Operation(summary = "A user's tokens, without their secrets")
    @GetMapping("/{username}/tokens")
    Page<Tokens.Issued> tokens(@PathVariable String username) {
        return Page.whole(tokens.of(username));
    }

    /** The only time that a token itself is known. */
    record Secret(long id, String token, Instant expiresAt) {}

    /** A token that will work once the second administrator has approved the request. */
    record HeldSecret(@JsonUnwrapped HeldChanges.Shown request, String token) {}

    @Operation(
            summary =
                    "Issue a token for so many `days`, 90 by default. It is shown only in this reply, also when that is a 202")
    @ApiResponse(responseCode = "201", content = @Content(schema = @Schema(implementation = Secret.class)))
    @ApiResponse(responseCode = "202", content = @Content(schema = @Schema(implementation = HeldSecret.class)))
    @PostMapping("/{username}/tokens")
    ResponseEntity<Record> issue(
            @PathVariable String username,
            @RequestBody(required = false) @Schema(implementation = Tokens.Term.class) @Nullable JsonNode body) {
        Tokens.Term term =
                body == null ? Tokens.Term.USUAL : new JsonFields(vocabulary, body).require(Tokens.Term::read);
        String secret = Tokens.newSecret();
        try {
            Tokens.Issued issued = administration.issue(username, secret, term);
            return ResponseEntity.status(HttpStatus.CREATED).body(new Secret(issued.id(), secret, issued.expiresAt()));
        } catch (ChangeHeld held) {
            return ResponseEntity.accepted().body(new HeldSecret(held.request(), secret));
        }
    }

    @Operation(summary = "Revoke a token")
    @DeleteMapping("/{username}/tokens/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revoke(@PathVariable String username, @PathVariable long id) {
        administration.revoke(username, id);
    }
}

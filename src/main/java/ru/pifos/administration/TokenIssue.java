package ru.pifos.administration;

import java.util.List;
import java.util.Set;
import org.springframework.stereotype.Component;
import ru.pifos.access.Actor;
import ru.pifos.access.Persons;
import ru.pifos.access.Tokens;
import ru.pifos.access.Users;
import ru.pifos.approvals.Review;
import ru.pifos.common.Text;

/** A new token. One that can approve needs the second administrator, unless it is the asker's own. */
@Component
class TokenIssue extends AccessChange<TokenIssue.Terms, Tokens.Issued> {

    private final Users users;
    private final Tokens tokens;
    private final Persons persons;

    TokenIssue(Administrators administrators, Users users, Tokens tokens, Persons persons) {
        super(administrators);
        this.users = users;
        this.tokens = tokens;
        this.persons = persons;
    }

    record Terms(String username, String hash, Tokens.Term term) {}

    @Override
    public String kind() {
        return "TOKEN";
    }

    @Override
    public Class<Terms> terms() {
        return Terms.class;
    }

    @Override
    Tokens.Issued carryOut(Terms terms, Review review, List<Text> grounds) {
        Users.User user = users.get(terms.username());
        Set<String> asking = persons.behind(Actor.current());
        review.about(Text.of("second.newToken", user.username()), pageOf(user.username()));
        review.shows(Text.of("second.user", user.username(), user.roles()));
        if (!user.funds().isEmpty()) {
            review.shows(Text.of("second.funds", user.funds()));
        }
        review.shows(Text.of("second.tokenKnown", terms.term().days(), asking));
        if (Administrators.approves(user.roles()) && !asking.equals(Set.of(user.username()))) {
            grounds.add(Text.of("second.token"));
        }
        return tokens.issue(user.username(), terms.hash(), terms.term(), review.isApproved());
    }
}

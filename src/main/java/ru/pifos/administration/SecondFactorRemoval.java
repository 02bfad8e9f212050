package ru.pifos.administration;

import java.util.List;
import org.springframework.stereotype.Component;
import ru.pifos.access.Credentials;
import ru.pifos.access.Users;
import ru.pifos.approvals.Review;
import ru.pifos.common.Text;

/** Turning off another user's second factor, after which their password alone lets anyone in. */
@Component
class SecondFactorRemoval extends AccessChange<SecondFactorRemoval.Terms, String> {

    private final Users users;
    private final Credentials credentials;

    SecondFactorRemoval(Administrators administrators, Users users, Credentials credentials) {
        super(administrators);
        this.users = users;
        this.credentials = credentials;
    }

    record Terms(String username) {}

    @Override
    public String kind() {
        return "SECOND_FACTOR_REMOVAL";
    }

    @Override
    public Class<Terms> terms() {
        return Terms.class;
    }

    @Override
    String carryOut(Terms terms, Review review, List<Text> grounds) {
        Users.User user = users.get(terms.username());
        credentials.removeSecondFactor(user.username());
        review.about(Text.of("second.factorRemoval", user.username()), pageOf(user.username()));
        review.shows(Text.of("second.user", user.username(), user.roles()));
        grounds.add(Text.of("second.factor"));
        return user.username();
    }
}

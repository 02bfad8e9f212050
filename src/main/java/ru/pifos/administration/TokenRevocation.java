package ru.pifos.administration;

import java.util.List;
import org.springframework.stereotype.Component;
import ru.pifos.access.Tokens;
import ru.pifos.approvals.Review;
import ru.pifos.common.Text;

/** The end of a token. It waits only if the token is the second administrator's last way in. */
@Component
class TokenRevocation extends AccessChange<TokenRevocation.Terms, Long> {

    private final Tokens tokens;

    TokenRevocation(Administrators administrators, Tokens tokens) {
        super(administrators);
        this.tokens = tokens;
    }

    record Terms(String username, long id) {}

    @Override
    public String kind() {
        return "TOKEN_REVOCATION";
    }

    @Override
    public Class<Terms> terms() {
        return Terms.class;
    }

    @Override
    Long carryOut(Terms terms, Review review, List<Text> grounds) {
        tokens.revoke(terms.username(), terms.id());
        review.about(Text.of("second.revocation", terms.id(), terms.username()), pageOf(terms.username()));
        return terms.id();
    }
}

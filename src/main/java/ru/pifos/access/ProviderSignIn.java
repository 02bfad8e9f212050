package ru.pifos.access;

import java.util.List;
import java.util.Objects;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.oauth2.client.InMemoryOAuth2AuthorizedClientService;
import org.springframework.security.oauth2.client.oidc.userinfo.OidcUserRequest;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.ClientRegistrations;
import org.springframework.security.oauth2.core.OAuth2AuthenticationException;
import org.springframework.security.oauth2.core.oidc.OidcIdToken;
import org.springframework.security.oauth2.core.oidc.user.DefaultOidcUser;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;
import ru.pifos.access.domain.UserAccount;
import ru.pifos.access.domain.UserAccountRepository;
import ru.pifos.platform.CannotStart;

/** Sign-in through an OpenID Connect provider. It lets in only a user whom an administrator has tied to that provider's subject, and grants no role. */
@Component
class ProviderSignIn {
    private static final String REGISTRATION = "company";

    private final SignInSettings settings;
    private final UserAccountRepository accounts;

    ProviderSignIn(SignInSettings settings, UserAccountRepository accounts) {
        this.settings = settings;
        this.accounts = accounts;
    }

    void addTo(HttpSecurity http) {
        if (!settings.hasProvider()) {
            return;
        }
        if (settings.clientId().isBlank()) {
            throw new CannotStart(
                    "An OpenID Connect provider is set, but no client.",
                    "Set PIFOS_SIGNIN_CLIENTID and PIFOS_SIGNIN_CLIENTSECRET.");
        }
        // The provider is first asked at a sign-in, so that Pifos starts without it.
        SingletonSupplier<ClientRegistration> client =
                SingletonSupplier.of(() -> ClientRegistrations.fromOidcIssuerLocation(settings.issuer())
                        .registrationId(REGISTRATION)
                        .clientId(settings.clientId())
                        .clientSecret(settings.clientSecret())
                        .scope("openid")
                        .build());
        ClientRegistrationRepository clients = id -> REGISTRATION.equals(id) ? client.obtain() : null;
        http.oauth2Login(login -> login.loginPage("/login")
                .clientRegistrationRepository(clients)
                .authorizedClientService(new InMemoryOAuth2AuthorizedClientService(clients))
                .userInfoEndpoint(user -> user.oidcUserService(this::find))
                .failureUrl("/login?error=provider"));
    }

    /** The session keeps the user's name here, and nothing that the provider said. */
    private OidcUser find(OidcUserRequest request) {
        String subject = Objects.requireNonNull(request.getIdToken().getSubject());
        UserAccount account = accounts.findBySubject(subject)
                .filter(UserAccount::mayAct)
                .orElseThrow(() -> new OAuth2AuthenticationException("unknown_subject"));
        accounts.useSubject(subject);
        return new DefaultOidcUser(
                List.of(),
                OidcIdToken.withTokenValue("-").subject(account.username()).build());
    }
}

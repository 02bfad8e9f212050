package ru.pifos.access;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.http.converter.FormHttpMessageConverter;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.oauth2.client.InMemoryOAuth2AuthorizedClientService;
import org.springframework.security.oauth2.client.endpoint.RestClientAuthorizationCodeTokenResponseClient;
import org.springframework.security.oauth2.client.http.OAuth2ErrorResponseErrorHandler;
import org.springframework.security.oauth2.client.oidc.userinfo.OidcUserRequest;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.ClientRegistrations;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestRedirectFilter;
import org.springframework.security.oauth2.core.OAuth2AuthenticationException;
import org.springframework.security.oauth2.core.OAuth2Error;
import org.springframework.security.oauth2.core.http.converter.OAuth2AccessTokenResponseHttpMessageConverter;
import org.springframework.security.oauth2.core.oidc.OidcIdToken;
import org.springframework.security.oauth2.core.oidc.user.DefaultOidcUser;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import org.springframework.stereotype.Component;
import org.springframework.web.client.RestClient;
import ru.pifos.access.domain.UserAccount;
import ru.pifos.access.domain.UserAccountRepository;
import ru.pifos.platform.CannotStart;

/** Sign-in through an OpenID Connect provider. It lets in only a user whom an administrator has tied to that provider's subject, and grants no role. */
@Component
class ProviderSignIn {
    private static final String REGISTRATION = "company";
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Logger LOG = LoggerFactory.getLogger(ProviderSignIn.class);

    private final SignInSettings settings;
    private final UserAccountRepository accounts;
    private volatile @Nullable ClientRegistration discovered;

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
        ClientRegistrationRepository clients = id -> REGISTRATION.equals(id) ? client() : null;
        http.oauth2Login(login -> login.loginPage("/login")
                .clientRegistrationRepository(clients)
                .authorizedClientService(new InMemoryOAuth2AuthorizedClientService(clients))
                .tokenEndpoint(token -> token.accessTokenResponseClient(tokenClient()))
                .userInfoEndpoint(user -> user.oidcUserService(this::find))
                .failureHandler(ProviderSignIn::failed)
                .withObjectPostProcessor(new ObjectPostProcessor<OAuth2AuthorizationRequestRedirectFilter>() {
                    @Override
                    public <F extends OAuth2AuthorizationRequestRedirectFilter> F postProcess(F wayOut) {
                        wayOut.setAuthenticationFailureHandler(ProviderSignIn::failed);
                        return wayOut;
                    }
                }));
    }

    /** The provider is first asked at a sign-in, so that Pifos starts without it, and under no lock, so that nobody queues behind its silence. */
    private ClientRegistration client() {
        ClientRegistration known = discovered;
        if (known == null) {
            try {
                known = ClientRegistrations.fromOidcIssuerLocation(settings.issuer())
                        .registrationId(REGISTRATION)
                        .clientId(settings.clientId())
                        .clientSecret(settings.clientSecret())
                        .scope("openid")
                        .build();
            } catch (RuntimeException e) {
                throw new OAuth2AuthenticationException(new OAuth2Error("discovery_failed"), e);
            }
            discovered = known;
        }
        return known;
    }

    /** Spring's own would wait for a silent provider for good. */
    private static RestClientAuthorizationCodeTokenResponseClient tokenClient() {
        SimpleClientHttpRequestFactory requests = new SimpleClientHttpRequestFactory();
        requests.setConnectTimeout(PATIENCE);
        requests.setReadTimeout(PATIENCE);
        RestClientAuthorizationCodeTokenResponseClient client = new RestClientAuthorizationCodeTokenResponseClient();
        client.setRestClient(RestClient.builder()
                .requestFactory(requests)
                .configureMessageConverters(converters -> converters
                        .addCustomConverter(new FormHttpMessageConverter())
                        .addCustomConverter(new OAuth2AccessTokenResponseHttpMessageConverter()))
                .defaultStatusHandler(
                        HttpStatusCode::isError,
                        (request, reply) -> new OAuth2ErrorResponseErrorHandler()
                                .handleError(request.getURI(), request.getMethod(), reply))
                .build());
        return client;
    }

    /** Only the error's code is logged: its description may quote a token. */
    private static void failed(HttpServletRequest request, HttpServletResponse response, AuthenticationException cause)
            throws IOException {
        String code = Stream.<Throwable>iterate(cause, Objects::nonNull, Throwable::getCause)
                .filter(OAuth2AuthenticationException.class::isInstance)
                .map(each -> ((OAuth2AuthenticationException) each).getError().getErrorCode())
                .filter(each -> each.matches("\\w{1,60}"))
                .findFirst()
                .orElse("other");
        LOG.warn("Single sign-on failed: {}", code);
        response.sendRedirect("/login?error=provider");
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

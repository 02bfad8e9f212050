package ru.pifos.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.proc.SecurityContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.servlet.context.AnnotationConfigServletWebServerApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.configuration.OAuth2AuthorizationServerConfiguration;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.oauth2.core.AuthorizationGrantType;
import org.springframework.security.oauth2.jwt.JwtClaimsSet;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtEncoder;
import org.springframework.security.oauth2.jwt.JwtEncoderParameters;
import org.springframework.security.oauth2.jwt.NimbusJwtEncoder;
import org.springframework.security.oauth2.server.authorization.client.InMemoryRegisteredClientRepository;
import org.springframework.security.oauth2.server.authorization.client.RegisteredClient;
import org.springframework.security.oauth2.server.authorization.client.RegisteredClientRepository;
import org.springframework.security.oauth2.server.authorization.settings.AuthorizationServerSettings;
import org.springframework.security.oauth2.server.authorization.settings.ClientSettings;
import org.springframework.security.web.SecurityFilterChain;

/** Spring's authorization server on loopback, as a company's OpenID Connect provider. Its address refuses connections until it is started. */
public final class OpenIdProvider {
    public static final String CLIENT = "pifos";

    /** With the signs that HTTP Basic must escape. */
    public static final String SECRET = "invented+secret/100%=";

    /** What is wrong with the provider's next answer to Pifos. */
    public enum Flaw {
        NONE,
        OTHER_SECRET,
        OTHER_KEY,
        OTHER_ISSUER,
        OTHER_AUDIENCE,
        OTHER_NONCE,
        EXPIRED
    }

    private final Socket reserved = new Socket();
    private final int port;
    private volatile Flaw flaw = Flaw.NONE;

    OpenIdProvider() {
        try {
            reserved.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        port = reserved.getLocalPort();
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    public synchronized void start() throws IOException {
        if (reserved.isClosed()) {
            return;
        }
        TomcatServletWebServerFactory tomcat = new TomcatServletWebServerFactory(port);
        tomcat.setAddress(InetAddress.getLoopbackAddress());
        tomcat.setRegisterDefaultServlet(true);
        var context = new AnnotationConfigServletWebServerApplicationContext();
        context.registerBean(TomcatServletWebServerFactory.class, () -> tomcat);
        context.registerBean(Server.class, () -> new Server());
        reserved.close();
        context.refresh();
    }

    /** Signs in at the address that Pifos has sent a browser to, and returns the address that the provider sends it back to. */
    public String signIn(String address, String subject, Flaw next) {
        flaw = next;
        WebSession browser = new WebSession(url());
        browser.post("/login", Map.of("username", subject, "password", "password"));
        String back = browser.get(address).headers().firstValue("Location").orElseThrow();
        assertThat(back).contains("?code=");
        return back;
    }

    @EnableWebSecurity
    final class Server {
        @Bean
        SecurityFilterChain endpoints(HttpSecurity http) {
            return http.oauth2AuthorizationServer(server -> server.oidc(Customizer.withDefaults()))
                    .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .formLogin(Customizer.withDefaults())
                    .csrf(csrf -> csrf.ignoringRequestMatchers("/login"))
                    .build();
        }

        @Bean
        AuthorizationServerSettings settings() {
            return AuthorizationServerSettings.builder().issuer(url()).build();
        }

        /** A loopback address matches on any port. */
        @Bean
        RegisteredClientRepository clients() {
            return new InMemoryRegisteredClientRepository(RegisteredClient.withId(CLIENT)
                    .clientId(CLIENT)
                    .clientSecret(SECRET)
                    .authorizationGrantType(AuthorizationGrantType.AUTHORIZATION_CODE)
                    .redirectUri("http://127.0.0.1/login/oauth2/code/company")
                    .redirectUri("https://127.0.0.1/login/oauth2/code/company")
                    .scope("openid")
                    .clientSettings(
                            ClientSettings.builder().requireProofKey(true).build())
                    .build());
        }

        @Bean
        UserDetailsService anyone() {
            return name -> User.withUsername(name).password("password").build();
        }

        @Bean
        PasswordEncoder secrets() {
            return new PasswordEncoder() {
                @Override
                public String encode(CharSequence secret) {
                    return secret.toString();
                }

                @Override
                public boolean matches(CharSequence given, String known) {
                    return known.contentEquals(given) && !(flaw == Flaw.OTHER_SECRET && known.equals(SECRET));
                }
            };
        }

        @Bean
        JWKSource<SecurityContext> publishedKeys() throws JOSEException {
            return newKey();
        }

        @Bean
        JwtEncoder tokens(JWKSource<SecurityContext> published) throws JOSEException {
            JWKSource<SecurityContext> other = newKey();
            return token -> new NimbusJwtEncoder(flaw == Flaw.OTHER_KEY ? other : published)
                    .encode(JwtEncoderParameters.from(token.getJwsHeader(), flawed(token.getClaims())));
        }

        @Bean
        JwtDecoder accessTokens(JWKSource<SecurityContext> published) {
            return OAuth2AuthorizationServerConfiguration.jwtDecoder(published);
        }

        private JwtClaimsSet flawed(JwtClaimsSet claims) {
            JwtClaimsSet.Builder changed = JwtClaimsSet.from(claims);
            Instant issued = claims.getIssuedAt();
            return (switch (flaw) {
                        case OTHER_ISSUER -> changed.issuer(url() + "/other");
                        case OTHER_AUDIENCE -> changed.audience(List.of("other"));
                        case OTHER_NONCE -> changed.claim("nonce", "other");
                        case EXPIRED ->
                            changed.issuedAt(issued.minusSeconds(1200)).expiresAt(issued.minusSeconds(600));
                        default -> changed;
                    })
                    .build();
        }

        private static JWKSource<SecurityContext> newKey() throws JOSEException {
            return new ImmutableJWKSet<>(
                    new JWKSet(new RSAKeyGenerator(2048).keyID("key").generate()));
        }
    }
}

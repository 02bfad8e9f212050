package ru.pifos.access;

import java.util.List;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.DisabledException;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.authentication.LoginUrlAuthenticationEntryPoint;
import org.springframework.security.web.csrf.MissingCsrfTokenException;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter;
import ru.pifos.access.domain.UserAccountRepository;
import ru.pifos.common.Reason;
import ru.pifos.platform.Problems;

/** Who gets in, and the most that each role can reach. The services narrow that further. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication
class SecurityConfiguration {
    private static final String CONTENT_POLICY =
            "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
    private static final String[] READERS = {"OPERATOR", "CONTROLLER", "DEPOSITORY", "AUDITOR"};

    private final IdentityFilter identity;
    private final Problems problems;

    SecurityConfiguration(UserAccountRepository accounts, Tokens tokens, SignInSettings settings, Problems problems) {
        this.identity = new IdentityFilter(accounts, tokens, settings);
        this.problems = problems;
    }

    /** Styles and scripts need no database, so the page that says it is away has them. */
    @Bean
    @Order(0)
    SecurityFilterChain assets(HttpSecurity http) {
        return http.securityMatcher("/assets/**", "/webjars/**")
                .authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                .build();
    }

    /** Tokens alone open the API. It reads no cookie, which is why it needs no CSRF check. */
    @Bean
    @Order(1)
    SecurityFilterChain api(HttpSecurity http) {
        http.securityMatcher("/api/**", "/actuator/**")
                .csrf(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .authorizeHttpRequests(requests -> requests.requestMatchers("/actuator/health/**", "/api/v1/public/**")
                        .permitAll()
                        .requestMatchers("/actuator/prometheus")
                        .hasRole("MONITOR"))
                .exceptionHandling(errors -> errors.authenticationEntryPoint(noToken())
                        .accessDeniedHandler((request, response, denied) -> problems.send(
                                request,
                                response,
                                HttpStatus.FORBIDDEN,
                                "FORBIDDEN",
                                List.of(Reason.of("error.forbidden")))));
        return guarded(http, "/api/v1");
    }

    @Bean
    @Order(2)
    SecurityFilterChain pages(HttpSecurity http, ProviderSignIn provider) {
        AuthenticationEntryPoint signIn = new LoginUrlAuthenticationEntryPoint("/login");
        provider.addTo(http);
        http.authorizeHttpRequests(requests -> requests.requestMatchers("/login", "/error")
                        .permitAll()
                        .requestMatchers("/", "/password", "/second-factor/**", "/v3/api-docs")
                        .authenticated())
                .formLogin(form -> form.loginPage("/login")
                        .authenticationDetailsSource(SignIn.Extras::of)
                        .failureHandler(
                                (request, response, cause) -> response.sendRedirect("/login?error=" + failure(cause))))
                .sessionManagement(sessions -> sessions.sessionFixation(fixation -> fixation.newSession()))
                .logout(logout -> logout.logoutSuccessUrl("/login"))
                .exceptionHandling(errors -> errors.authenticationEntryPoint((request, response, cause) ->
                                (Problems.isApi(request) ? noToken() : signIn).commence(request, response, cause))
                        .accessDeniedHandler((request, response, denied) -> {
                            if (denied instanceof MissingCsrfTokenException) {
                                response.sendRedirect("/login?error=expired");
                            } else {
                                response.sendError(HttpStatus.FORBIDDEN.value());
                            }
                        }));
        return guarded(http, "");
    }

    /** A route that nobody has thought about is closed to administrators and monitors, and takes no outsider's writes. */
    private SecurityFilterChain guarded(HttpSecurity http, String root) {
        return http.addFilterBefore(identity, AnonymousAuthenticationFilter.class)
                .authorizeHttpRequests(requests -> requests.requestMatchers(
                                root + "/users/**", root + "/backups", root + "/access-review")
                        .hasRole("ADMIN")
                        .requestMatchers(HttpMethod.GET, root + "/approvals", root + "/approvals/*")
                        .hasAnyRole("ADMIN", "OPERATOR", "CONTROLLER")
                        .requestMatchers(
                                HttpMethod.POST,
                                root + "/approvals/*",
                                root + "/approvals/*/decline",
                                root + "/approvals/*/withdrawal")
                        .hasAnyRole("ADMIN", "OPERATOR", "CONTROLLER")
                        .requestMatchers(HttpMethod.GET, root + "/audit/**")
                        .hasAnyRole("ADMIN", "CONTROLLER")
                        .requestMatchers(HttpMethod.GET, root + "/calendar/**", root + "/rulebooks")
                        .authenticated()
                        .requestMatchers(HttpMethod.GET, root + "/**")
                        .hasAnyRole(READERS)
                        .requestMatchers(root + "/deadlines/subscription/**")
                        .hasAnyRole(READERS)
                        .requestMatchers(root + "/funds/*/consents/*/withdrawal")
                        .hasAnyRole("OPERATOR", "DEPOSITORY")
                        .requestMatchers(
                                root + "/funds/*/consents/*/answer",
                                root + "/funds/*/days/*/confirmation",
                                root + "/funds/*/confirmations/*")
                        .hasRole("DEPOSITORY")
                        .requestMatchers(root + "/**")
                        .hasAnyRole("OPERATOR", "CONTROLLER")
                        .anyRequest()
                        .denyAll())
                .headers(headers -> headers.contentSecurityPolicy(policy -> policy.policyDirectives(CONTENT_POLICY))
                        .referrerPolicy(
                                referrer -> referrer.policy(ReferrerPolicyHeaderWriter.ReferrerPolicy.SAME_ORIGIN)))
                .build();
    }

    private static String failure(AuthenticationException cause) {
        if (cause instanceof LockedException) {
            return "tries";
        }
        return cause instanceof DisabledException ? "restored" : "password";
    }

    private AuthenticationEntryPoint noToken() {
        return (request, response, cause) -> {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
            problems.send(
                    request,
                    response,
                    HttpStatus.UNAUTHORIZED,
                    "UNAUTHORIZED",
                    List.of(Reason.of("error.unauthorized")));
        };
    }
}

package ru.pifos.support;

import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.PifosApplication;
import ru.pifos.common.Moscow;
import ru.pifos.common.Secrets;
import ru.pifos.demo.DemoLoading;
import ru.pifos.platform.Turns;

/** The one running application that all tests share: the demo company on a real database, with its clock set. */
public final class Pifos {

    /** The tests' today, a Wednesday. Only the demo's own test passes with another. */
    public static final LocalDate TODAY = LocalDate.parse(System.getProperty("today", "2025-06-11"));

    private static final String ADMIN_TOKEN = Secrets.generate(16);
    private static final TestDatabase DATABASE = database();

    /** The mail server, on loopback. */
    public static final GreenMail MAIL = mail();

    /** Stands in for the exchange and the Bank of Russia, on loopback. */
    public static final StubServer SERVICES = new StubServer();

    public static final OpenIdProvider PROVIDER = new OpenIdProvider();

    private static final ConfigurableApplicationContext CONTEXT = start(true);

    public static final String URL =
            "http://127.0.0.1:" + CONTEXT.getEnvironment().getProperty("local.server.port");
    public static final Api ADMIN = new Api(ADMIN_TOKEN);
    public static final Api OPERATOR = user("test-operator", "OPERATOR").withController();
    public static final Api CONTROLLER = user("test-controller", "CONTROLLER");

    static {
        SpringApplication.getShutdownHandlers().add(Pifos::stopDatabase);
        bean(DemoLoading.class).await();
    }

    private Pifos() {}

    public static Api user(String name, String... roles) {
        ADMIN.post("/users", Map.of("username", name, "roles", List.of(roles))).ok();
        return new Api(
                ADMIN.post("/users/" + name + "/tokens").ok().get("token").asString());
    }

    /** An administrator who has a session and no way to sign in again. With one, they would be this company's second, and hold up every other test. */
    public static WebSession administratorsBrowser() {
        String name = TestFund.unique("admin");
        ADMIN.post("/users", Map.of("username", name, "roles", List.of("MONITOR"), "password", Outsiders.PASSWORD))
                .ok();
        WebSession browser = WebSession.signedIn(name);
        jdbc().sql(
                        "update user_account set roles = '{ADMIN}', must_change_password = false, password_hash = null where username = ?")
                .param(name)
                .update();
        browser.get("/login");
        return browser;
    }

    public static <T> T bean(Class<T> type) {
        return CONTEXT.getBean(type);
    }

    public static <T> T bean(String name, Class<T> type) {
        return CONTEXT.getBean(name, type);
    }

    public static ConfigurableListableBeanFactory beans() {
        return CONTEXT.getBeanFactory();
    }

    public static void runJob(String bean) {
        RecurringTask<?> job = bean(bean, RecurringTask.class);
        job.executeRecurringly(null, null);
    }

    public static JdbcClient jdbc() {
        return bean(JdbcClient.class);
    }

    /** Starts an application on the tests' database. */
    public static ConfigurableApplicationContext start(boolean demo) {
        return start(demo, DATABASE.url());
    }

    /** Starts a new company in a database of this name. Its administrator has the same token as {@link #ADMIN}. */
    public static ConfigurableApplicationContext startAnother(String database) {
        jdbc().sql("create database " + database).update();
        return start(false, DATABASE.url().replaceFirst("/\\w+(\\?|$)", "/" + database + "$1"));
    }

    private static ConfigurableApplicationContext start(boolean demo, String database) {
        Clock system = Clock.tick(Clock.system(Moscow.ZONE), Duration.ofMillis(1));
        Clock clock = Clock.offset(
                system,
                Duration.between(
                        system.instant(), TODAY.atTime(9, 0).atZone(Moscow.ZONE).toInstant()));
        ApplicationContextInitializer<GenericApplicationContext> instruments = context -> {
            context.registerBean("testClock", Clock.class, () -> clock, bean -> bean.setPrimary(true));
            context.registerBean("testTurns", Turns.class, OwnNodes::new, bean -> bean.setPrimary(true));
            context.getBeanFactory().addBeanPostProcessor(new Statements.Recording());
            context.getBeanFactory().registerSingleton("statements", new Statements.Asking());
        };
        return new SpringApplicationBuilder(PifosApplication.class)
                .initializers(instruments)
                .run(
                        "--server.port=0",
                        "--pifos.demo=" + demo,
                        "--pifos.demo-days=" + System.getProperty("days", "25"),
                        "--pifos.fetch.exchange-url=" + SERVICES.url() + "/iss",
                        "--pifos.fetch.bank-url=" + SERVICES.url(),
                        "--pifos.fetch.timeout=3s",
                        "--pifos.sign-in.issuer=" + PROVIDER.url(),
                        "--pifos.sign-in.client-id=" + OpenIdProvider.CLIENT,
                        "--pifos.sign-in.client-secret=" + OpenIdProvider.SECRET,
                        "--logging.structured.format.console=",
                        "--logging.level.ru.pifos=warn",
                        "--pifos.fetch.pause=10ms",
                        "--spring.mail.host=127.0.0.1",
                        "--spring.mail.port=" + MAIL.getSmtp().getPort(),
                        "--pifos.digest.require-tls=false",
                        "--pifos.sign-in.key=" + ADMIN_TOKEN,
                        "--pifos.admin-token=" + ADMIN_TOKEN,
                        "--spring.datasource.url=" + database,
                        "--spring.datasource.hikari.connection-init-sql=set lock_timeout = 60000; set jit = off; set synchronous_commit = off",
                        "--spring.datasource.username=" + DATABASE.username(),
                        "--spring.datasource.password=" + DATABASE.password());
    }

    private static TestDatabase database() {
        try {
            return TestDatabase.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void stopDatabase() {
        try {
            DATABASE.server().close();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    private static GreenMail mail() {
        GreenMail server = new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP).dynamicPort());
        server.start();
        return server;
    }
}

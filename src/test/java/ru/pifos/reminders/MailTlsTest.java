package ru.pifos.reminders;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.mail.autoconfigure.MailSenderAutoConfiguration;
import org.springframework.boot.test.context.ConfigDataApplicationContextInitializer;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.mail.MailException;
import org.springframework.mail.SimpleMailMessage;
import org.springframework.mail.javamail.JavaMailSenderImpl;

/** The mail sender with the settings that Pifos ships, against a server on loopback. */
class MailTlsTest {

    @ParameterizedTest
    @CsvSource({
        "STARTTLS, 127.0.0.1, true, true",
        "IMPLICIT, 127.0.0.1, true, true",
        "NONE, 127.0.0.1, true, false",
        "STARTTLS, 192.0.2.1, true, false",
        "IMPLICIT, 192.0.2.1, true, false",
        "STARTTLS, 127.0.0.1, false, false"
    })
    void thePasswordAndTheLetterGoOnlyOverTlsToTheServerThatWasNamed(
            StubMailServer.Tls tls, String certifiedFor, boolean trusted, boolean delivered) throws Exception {
        try (StubMailServer server = new StubMailServer(tls, certifiedFor)) {
            List<MailException> failures = new ArrayList<>();
            send(server, tls, trusted, failures);

            assertThat(failures).hasSize(delivered ? 0 : 1);
            assertThat(server.inClear).allMatch(line -> line.matches("EHLO .*|STARTTLS|QUIT"));
            if (delivered) {
                assertThat(server.overTls)
                        .anyMatch(line -> line.startsWith("AUTH PLAIN"))
                        .contains("Subject: Due");
            } else {
                assertThat(server.overTls).isEmpty();
            }
        }
    }

    private static void send(
            StubMailServer server, StubMailServer.Tls tls, boolean trusted, List<MailException> failures) {
        new ApplicationContextRunner()
                .withInitializer(new ConfigDataApplicationContextInitializer())
                .withConfiguration(AutoConfigurations.of(MailSenderAutoConfiguration.class))
                .withPropertyValues(
                        "spring.mail.host=127.0.0.1",
                        "spring.mail.port=" + server.port(),
                        "spring.mail.username=pifos",
                        "spring.mail.password=invented",
                        "spring.mail.ssl.enabled=" + (tls == StubMailServer.Tls.IMPLICIT))
                .run(context -> {
                    JavaMailSenderImpl sender = context.getBean(JavaMailSenderImpl.class);
                    if (trusted) {
                        sender.getJavaMailProperties().put("mail.smtp.ssl.socketFactory", server.trustingSockets());
                    }
                    SimpleMailMessage letter = new SimpleMailMessage();
                    letter.setFrom("pifos@example.test");
                    letter.setTo("clerk@example.test");
                    letter.setSubject("Due");
                    letter.setText("Nothing");
                    try {
                        sender.send(letter);
                    } catch (MailException e) {
                        failures.add(e);
                    }
                });
    }
}

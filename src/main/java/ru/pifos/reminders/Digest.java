package ru.pifos.reminders;

import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.Schedules;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.mail.MailException;
import org.springframework.mail.MailSender;
import org.springframework.mail.SimpleMailMessage;
import org.springframework.stereotype.Service;
import ru.pifos.common.Moscow;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Wording;

/** Mails each subscriber the deadlines of their funds that are overdue or near, once a day. With none, or with no mail server, nothing is sent. */
@Service
public class Digest {

    private static final Logger LOG = LoggerFactory.getLogger(Digest.class);

    private final Subscriptions subscriptions;
    private final Funds funds;
    private final Deadlines deadlines;
    private final ObjectProvider<MailSender> sender;
    private final DigestSettings settings;
    private final MessageSource messages;
    private final Clock clock;

    Digest(
            Subscriptions subscriptions,
            Funds funds,
            Deadlines deadlines,
            ObjectProvider<MailSender> sender,
            DigestSettings settings,
            MessageSource messages,
            Clock clock) {
        this.subscriptions = subscriptions;
        this.funds = funds;
        this.deadlines = deadlines;
        this.sender = sender;
        this.settings = settings;
        this.messages = messages;
        this.clock = clock;
    }

    @Bean
    RecurringTask<Void> digestTask() {
        return Tasks.recurring("deadline-digest", Schedules.daily(Moscow.ZONE, settings.at()))
                .execute((instance, context) -> send());
    }

    public boolean isSetUp() {
        return sender.getIfAvailable() != null;
    }

    /** One address that fails keeps no other from its mail. */
    public void send() {
        sender.ifAvailable(server -> subscriptions
                .byMail()
                .forEach(each -> subscriptions
                        .reader(each)
                        .flatMap(actor -> actor.perform(() -> letter(each)))
                        .ifPresent(letter -> {
                            try {
                                server.send(letter);
                            } catch (MailException e) {
                                LOG.warn(
                                        "The deadlines could not be mailed to user {}: {}",
                                        each.username(),
                                        e.getClass().getSimpleName());
                            }
                        })));
    }

    private Optional<SimpleMailMessage> letter(Subscriptions.Subscription subscription) {
        LocalDate today = LocalDate.now(clock);
        List<Deadlines.Bunch> due = deadlines.pending(funds.visibleIds(), today.plusDays(settings.daysAhead()));
        Wording wording = new Wording(messages, subscription.locale());
        SimpleMailMessage letter = new SimpleMailMessage();
        letter.setFrom(settings.from());
        letter.setTo(Objects.requireNonNull(subscription.email()));
        letter.setSubject(wording.message(
                "reminder.subject",
                today,
                due.stream()
                        .filter(bunch -> bunch.first().status() == Deadline.Status.OVERDUE)
                        .mapToInt(Deadlines.Bunch::count)
                        .sum()));
        letter.setText(due.stream()
                .map(bunch -> wording.message(
                        "reminder.line",
                        bunch.first().due(),
                        bunch.first().status(),
                        bunch.fundName(),
                        bunch.first().clauses().isEmpty()
                                ? bunch.title()
                                : Text.of(
                                        "paper.sourced",
                                        bunch.title(),
                                        Text.of("rules.clauses", bunch.first().clauses()))))
                .collect(Collectors.joining("\n", "", "\n\n" + wording.message("reminder.footer"))));
        return due.isEmpty() ? Optional.empty() : Optional.of(letter);
    }
}

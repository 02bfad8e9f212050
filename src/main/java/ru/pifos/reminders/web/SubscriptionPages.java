package ru.pifos.reminders.web;

import java.util.Locale;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import ru.pifos.common.Text;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.reminders.CalendarFeed;
import ru.pifos.reminders.Digest;
import ru.pifos.reminders.DigestSettings;
import ru.pifos.reminders.Subscriptions;

@Controller
@RequestMapping("/deadlines")
@PreAuthorize(Permit.READER)
class SubscriptionPages {

    private final Subscriptions subscriptions;
    private final CalendarFeed feed;
    private final Digest digest;
    private final DigestSettings settings;

    SubscriptionPages(Subscriptions subscriptions, CalendarFeed feed, Digest digest, DigestSettings settings) {
        this.subscriptions = subscriptions;
        this.feed = feed;
        this.digest = digest;
        this.settings = settings;
    }

    @GetMapping("/subscription")
    String show(Form form, Model model) {
        Subscriptions.Subscription mine = subscriptions.mine();
        form.suggest("email", mine.email());
        model.addAttribute("mine", mine)
                .addAttribute("mailed", digest.isSetUp())
                .addAttribute("digest", settings);
        return "reminders/subscription";
    }

    @PostMapping("/subscription")
    String mail(Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> subscriptions.set(form.require(Subscriptions.Mail::read)))
                .map(saved -> Notices.done(redirect, "/deadlines/subscription", "common.saved"))
                .orElseGet(() -> show(form, model));
    }

    /** A new address is answered with the page itself, since a redirect would store it in the session. */
    @PostMapping("/subscription/feed")
    String feed(
            @RequestParam(defaultValue = "false") boolean stop, Form form, Model model, RedirectAttributes redirect) {
        if (stop) {
            subscriptions.stopFeed();
            return Notices.done(redirect, "/deadlines/subscription", "reminder.feedStopped");
        }
        model.addAttribute(
                        "address",
                        ServletUriComponentsBuilder.fromCurrentContextPath().toUriString() + subscriptions.newFeed())
                .addAttribute("notice", Text.of("reminder.feedMade"));
        return show(form, model);
    }

    @GetMapping("/calendar.ics")
    ResponseEntity<byte[]> file(Locale language) {
        return feed.file(language);
    }
}

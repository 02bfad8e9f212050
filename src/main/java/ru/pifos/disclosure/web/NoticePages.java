package ru.pifos.disclosure.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.text;

import java.util.List;
import java.util.stream.IntStream;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.common.Text;
import ru.pifos.disclosure.Announcement;
import ru.pifos.disclosure.Announcements;
import ru.pifos.disclosure.PublicFeed;
import ru.pifos.disclosure.PublicationChange;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.platform.ComputedRows;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.tables.Heading;

@Controller
@RequestMapping("/funds/{code}")
class NoticePages {

    private final Funds funds;
    private final Announcements announcements;
    private final PublicFeed feed;
    private final HeldChanges held;
    private final PublicationChange change;

    NoticePages(Funds funds, Announcements announcements, PublicFeed feed, HeldChanges held, PublicationChange change) {
        this.change = change;
        this.held = held;
        this.funds = funds;
        this.announcements = announcements;
        this.feed = feed;
    }

    @GetMapping("/notices")
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        ComputedRows rows = new ComputedRows(
                        date("event_on"),
                        label("notice", Announcement.Kind.values()).linked(fund.page() + "/notices/{key}"),
                        date("due_on"),
                        badge("status", Announcement.Status.values()),
                        date("disclosed_on"),
                        text("published_at"))
                .carrying("key");
        List<Announcement> all = announcements.all(fund);
        IntStream.range(0, all.size())
                .forEach(i -> rows.add(
                        i,
                        all.get(i).eventOn(),
                        all.get(i).kind(),
                        all.get(i).deadline().due(),
                        all.get(i).status(),
                        all.get(i).publishedOn(),
                        all.get(i).place(),
                        all.get(i).key()));
        FundLists.show(model, fund, rows.grid("notices", "-event_on"));
        model.addAttribute("isPublic", feed.isOpen(fund));
        return "disclosure/notices";
    }

    @GetMapping("/notices/{key}")
    String show(@PathVariable String code, @PathVariable String key, Form form, Model model) {
        Fund fund = funds.get(code);
        Announcement notice = announcements.get(fund, key);
        String here = fund.page() + "/notices/" + key;
        Dossier page = new Dossier(Text.of("notice.title", notice.kind()))
                .status(notice.status())
                .link("notice.pdf", here + "/notice.pdf")
                .words(notice.paragraphs())
                .working(notice.deadline().working());
        List<Heading> headings = List.of(
                Heading.required("date", ""), Heading.required("place", "").labelled("notice.place"));
        if (notice.place() != null) {
            form.suggest("date", notice.publishedOn()).suggest("place", notice.place());
            page.ask("notice.correct", here + "/correction", headings).button("notice.withdraw", here + "/withdrawal");
        }
        if (notice.publishedOn() == null) {
            page.ask("notice.publish", here, headings);
        } else {
            page.about(Text.of(
                    "notice.publishedOn",
                    notice.place() == null ? notice.publishedOn() : List.of(notice.publishedOn(), notice.place())));
        }
        return page.show(model, fund);
    }

    @PostMapping("/notices/{key}")
    @PreAuthorize(Permit.OPERATOR)
    String publish(
            @PathVariable String code, @PathVariable String key, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> announcements.publish(code, key, form.require(Announcements.Publication::read)))
                .map(notice -> Notices.done(
                        redirect,
                        funds.get(code).page() + "/notices",
                        notice.kind() == Announcement.Kind.AMENDMENT ? "notice.restSubmitted" : "common.saved"))
                .orElseGet(() -> show(code, key, form, model));
    }

    @PostMapping("/notices/{key}/correction")
    @PreAuthorize(Permit.OPERATOR)
    String correct(
            @PathVariable String code, @PathVariable String key, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> held.make(
                        change, code, new PublicationChange.Asked(key, form.require(Announcements.Publication::read))))
                .map(fund -> Notices.done(redirect, fund.page() + "/notices/" + key, "common.saved"))
                .orElseGet(() -> show(code, key, form, model));
    }

    @PostMapping("/notices/{key}/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    String withdraw(@PathVariable String code, @PathVariable String key, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/notices",
                Text.of("notice.withdrawn"),
                () -> held.make(change, code, new PublicationChange.Asked(key, null)));
    }

    @PostMapping("/public-feed")
    @PreAuthorize(Permit.CONTROLLER)
    String feed(@PathVariable String code, @RequestParam boolean open, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/notices",
                Text.of(open ? "feed.isOpen" : "feed.isClosed"),
                () -> feed.set(code, open));
    }
}

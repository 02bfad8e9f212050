package ru.pifos.funds;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.springframework.ui.Model;
import ru.pifos.access.Role;
import ru.pifos.approvals.Approvals;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.platform.Grid;
import ru.pifos.tables.Heading;

/** The page of one thing of a fund's that is made of standard parts: notes, buttons, workings and lists. */
public final class Dossier {
    private final Text title;
    private final List<Text> notes = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final List<Link> related = new ArrayList<>();
    private final List<Working> workings = new ArrayList<>();
    private final List<Grid> grids = new ArrayList<>();
    private final List<Ask> asks = new ArrayList<>();
    private final List<Button> buttons = new ArrayList<>();
    private final Map<String, Object> more = new HashMap<>();

    public Dossier(Text title) {
        this.title = title;
    }

    /** A file is for anyone who sees the page. Any other link is for an operator. */
    public record Link(Text text, String address) {
        public boolean isFile() {
            return address.contains(".pdf");
        }
    }

    /** A button that posts a date. */
    public record Step(Text text, String address, Text dateLabel, LocalDate date) {}

    /** A form for one role. Its words are the messages {@code KEY}, {@code KEY.about} and {@code KEY.button}, and its controller takes a form. */
    public record Ask(Role role, String key, String address, List<Heading> headings) {
        public boolean takesFile() {
            return headings.stream().anyMatch(heading -> heading.input() == Heading.Input.FILE);
        }
    }

    /** An operator's button, which first asks {@code KEY.confirm}. */
    public record Button(String key, String address) {}

    public Dossier ask(String key, String address, List<Heading> headings) {
        return ask(Role.OPERATOR, key, address, headings);
    }

    public Dossier ask(Role role, String key, String address, List<Heading> headings) {
        asks.add(new Ask(role, key, address, headings));
        return this;
    }

    public Dossier button(String key, String address) {
        buttons.add(new Button(key, address));
        return this;
    }

    /** A link for anyone who sees the page. */
    public Dossier see(Text text, String address) {
        related.add(new Link(text, address));
        return this;
    }

    /** The page then reloads itself until it no longer has one. */
    public Dossier progress(int percent) {
        return with("progress", percent);
    }

    /** A document's own text. */
    public Dossier words(List<Text> paragraphs) {
        return with("paragraphs", paragraphs);
    }

    public Dossier about(Text words) {
        return with("about", words);
    }

    public Dossier status(Labelled status) {
        return with("status", status);
    }

    public Dossier notes(List<Text> warnings) {
        notes.addAll(warnings);
        return this;
    }

    public Dossier link(String label, String address) {
        links.add(new Link(Text.of(label), address));
        return this;
    }

    public Dossier step(Step step) {
        return with("step", step);
    }

    /** Shows a second person's buttons while the request waits. */
    public Dossier approval(Approvals.Request request) {
        return request.status() == Approvals.Status.PENDING ? with("request", request) : this;
    }

    public Dossier working(Working working) {
        workings.add(working);
        return this;
    }

    /** A page has room for five. */
    public Dossier grid(Grid grid) {
        grids.add(grid);
        return this;
    }

    public String show(Model model, Fund fund) {
        IntStream.range(0, grids.size())
                .forEach(i -> model.addAttribute("grid" + i, grids.get(i).with("fund", fund.id())));
        model.addAttribute("fund", fund)
                .addAttribute("heading", title)
                .addAttribute("notes", notes)
                .addAttribute("links", links)
                .addAttribute("parts", workings)
                .addAttribute("asks", asks)
                .addAttribute("buttons", buttons)
                .addAttribute("related", related)
                .addAllAttributes(more);
        return "funds/dossier";
    }

    /** The form of a decision that a second person then approves. Its title and its help are the messages {@code KEY} and {@code KEY.about}. */
    public static String form(Model model, Fund fund, String key, List<Heading> headings) {
        model.addAttribute("fund", fund).addAttribute("formKey", key).addAttribute("headings", headings);
        return "funds/decision";
    }

    private Dossier with(String name, Object value) {
        more.put(name, value);
        return this;
    }
}

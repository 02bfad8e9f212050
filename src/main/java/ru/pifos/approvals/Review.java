package ru.pifos.approvals;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;
import ru.pifos.platform.SpooledList;

/** What a {@link GuardedChange} says of itself while it is made: what a second person is to see, and why one is needed. */
public final class Review {
    private final boolean approved;
    private final SpooledList<Text> lines = new SpooledList<>(Text.class);
    private final Set<Text> grounds = new LinkedHashSet<>();
    private @Nullable Text title;
    private @Nullable Record preview;
    private String page = "/";

    Review(boolean approved) {
        this.approved = approved;
    }

    /** Names the change, and the page of the thing that it changes. Where one change is made of several, the first names it. */
    public void about(Text title, String page) {
        if (this.title == null) {
            this.title = title;
            this.page = page;
        }
    }

    /** Adds a line for the approver. An approval is refused if making the change again gives other lines, so none may hold the time. */
    public void shows(Text line) {
        lines.add(line);
    }

    /** Gives the author of a change that has to wait what it would have answered, such as an import's report. */
    public void previews(Record answer) {
        preview = answer;
    }

    public void needsSecondPerson(Text why) {
        grounds.add(why);
    }

    /** Whether a second person has approved the change that is being made. */
    public boolean isApproved() {
        return approved;
    }

    Text title() {
        return Objects.requireNonNull(title, "A change that needs a second person must say what it is about");
    }

    public @Nullable Record preview() {
        return preview;
    }

    String page() {
        return page;
    }

    SpooledList<Text> lines() {
        return lines;
    }

    List<Text> grounds() {
        return List.copyOf(grounds);
    }
}

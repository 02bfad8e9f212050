package ru.pifos.access;

import java.io.Serializable;
import java.time.LocalDate;
import ru.pifos.common.Text;
import ru.pifos.platform.Fields;

/** A period of one fund that an auditor may see, both days included. */
public record Engagement(String fund, LocalDate from, LocalDate through) implements Serializable {

    /** Reads the fields whose names start with the prefix. */
    static Engagement read(Fields fields, String prefix) {
        Engagement read = new Engagement(
                fields.code(prefix + "fund"), fields.date(prefix + "from"), fields.date(prefix + "through"));
        fields.check(!read.fund.contains(" "), prefix + "fund", "user.oneFund");
        fields.check(
                !fields.isSound(prefix + "from") || !read.through.isBefore(read.from),
                prefix + "through",
                "field.endsEarly");
        return read;
    }

    public static Engagement parse(String stored) {
        String[] parts = stored.split(" ", -1);
        return new Engagement(parts[0], LocalDate.parse(parts[1]), LocalDate.parse(parts[2]));
    }

    public String stored() {
        return fund + " " + from + " " + through;
    }

    public boolean covers(LocalDate first, LocalDate last) {
        return !first.isBefore(from) && !last.isAfter(through);
    }

    public Text period() {
        return Text.of("common.period", from, through);
    }
}

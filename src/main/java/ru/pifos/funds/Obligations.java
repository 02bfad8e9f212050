package ru.pifos.funds;

import java.util.List;
import java.util.Set;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;

/** A feature's deadlines that follow from a fund's facts. They are worked out afresh at the end of every transaction that locks the fund. */
public interface Obligations {

    Set<Deadline.Kind> kinds();

    /** An unmet one that is not listed is dropped, and one that was met stays. */
    List<Deadlines.Tracked> of(Fund fund, List<Deadlines.Item> unmet);
}

package ru.pifos.funds.domain;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import ru.pifos.common.Hashes;
import ru.pifos.funds.RulesVersion;
import ru.pifos.rulebook.Rulebook;

/** A rulebook's text as a fund adopted it. The fund keeps its own copy, so a new release never changes its rules. */
@Entity
public class RulebookVersion {

    /** Parsed rulebooks by number and hash. They are immutable, and a company has few. */
    private static final Map<String, Rulebook> PARSED = new ConcurrentHashMap<>();

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private long fundId;
    private int number;
    private LocalDate effectiveFrom;
    private String yaml;
    private String sha256;

    private LocalDate dueFrom;

    protected RulebookVersion() {}

    public RulebookVersion(long fundId, int number, LocalDate effectiveFrom, LocalDate dueFrom, String yaml) {
        this.fundId = fundId;
        this.number = number;
        this.effectiveFrom = effectiveFrom;
        this.yaml = yaml;
        this.sha256 = Hashes.of(yaml);
        this.dueFrom = dueFrom;
    }

    /** Moves the first version to its fund's corrected first day. */
    public void startOn(LocalDate day) {
        effectiveFrom = day;
        dueFrom = day;
    }

    public long fundId() {
        return fundId;
    }

    public RulesVersion toVersion() {
        return new RulesVersion(
                number,
                effectiveFrom,
                dueFrom,
                sha256,
                yaml,
                PARSED.computeIfAbsent(number + sha256, key -> Rulebook.parse(yaml, number)));
    }
}

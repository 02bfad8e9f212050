package ru.pifos.meetings;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import ru.pifos.common.Units;

/**
 * The list of those who may vote.
 *
 * @param total all the fund's units, against which a majority is counted
 * @param undisclosed those whose owners are not known, for which nobody votes
 */
public record Voters(List<Voter> all, Units total, Units undisclosed) {
    /** The votes differ from the units owned where a pledgee votes in the owner's place. */
    public record Voter(String party, String name, Units units, Units votes) {}

    public Optional<Voter> find(String party) {
        return all.stream()
                .filter(voter -> voter.party().equals(party) && voter.votes().isPositive())
                .findFirst();
    }

    public Map<String, Units> holdings() {
        return all.stream()
                .filter(voter -> voter.units().isPositive())
                .collect(Collectors.toMap(Voter::party, Voter::units));
    }
}

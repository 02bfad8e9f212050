package ru.pifos.rulebook;

import java.util.List;
import ru.pifos.common.Text;

/** The assets that meet all the criteria of any one option. */
public record AssetClass(List<Option> options) {

    public record Option(List<AssetKind> kinds, List<Criterion> criteria) {
        public Text text() {
            return criteria.isEmpty()
                    ? Text.from(kinds)
                    : Text.of(
                            "criterion.option",
                            kinds,
                            criteria.stream()
                                    .map(Criterion::text)
                                    .reduce((one, other) -> Text.of("criterion.and", one, other))
                                    .orElseThrow());
        }
    }
}

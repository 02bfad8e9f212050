package ru.pifos.dealing.web;

import java.util.Map;
import org.springframework.stereotype.Component;
import ru.pifos.dealing.Suspensions;
import ru.pifos.funds.Fund;
import ru.pifos.platform.FramePart;

/** Tells of a suspension on each of the fund's pages. */
@Component
class SuspensionNote implements FramePart {
    private final Suspensions suspensions;

    SuspensionNote(Suspensions suspensions) {
        this.suspensions = suspensions;
    }

    @Override
    public void addTo(Map<String, Object> model) {
        if (model.get("fund") instanceof Fund fund) {
            model.put(
                    "stops",
                    suspensions.on(fund, fund.openDay()).stream()
                            .map(each -> each.reason(fund).sentence())
                            .toList());
        }
    }
}
